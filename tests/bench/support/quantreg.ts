import type { Table } from '../../../web/data/table.ts';
import { frameOf, runR } from './r-peer.ts';

export const PEER_LAMBDAS = { xx: 0.3, xt: 0.4, tt: 0.5 };
export const PEER_RIDGE = { lambda: 5, theta: 0.1 };

// The matrix R of Dokumentov, Hyndman and Tickle (2018), section 2.3, with the years running
// fastest. Only the solver is timed. It stops at the same relative gap as ours, and its work arrays
// are raised, since the defaults are too small for a full table. Its objective shows that it ran.
const SCRIPT = `
ages <- length(unique(d$age)); years <- length(unique(d$year)); cells <- nrow(d)
differences <- function(n, order) as(diff(diag(n), differences = order), "CsparseMatrix")
surface <- rbind(
  ${PEER_LAMBDAS.xx} * kronecker(differences(ages, 2), Diagonal(years)),
  ${PEER_LAMBDAS.xt} * kronecker(differences(ages, 1), differences(years, 1)),
  ${PEER_LAMBDAS.tt} * kronecker(Diagonal(ages), differences(years, 2)))
lines <- split(seq_len(cells), d$year - d$age)
lines <- if (ridges) c(split(seq_len(cells), d$year), lines[lengths(lines) >= 8]) else list()
ridge <- function(line) rbind(
  ${PEER_RIDGE.lambda} * differences(length(line), 2), ${PEER_RIDGE.theta} * Diagonal(length(line)))
columns <- c(seq_len(cells), unlist(lines))
misfit <- sparseMatrix(i = columns, j = seq_along(columns), x = 1)
R <- rbind(misfit, bdiag(c(list(surface), lapply(lines, ridge))))
y <- c(log(d$rate), numeric(nrow(R) - cells))
byRow <- t(R)
a <- new("matrix.csr", ra = byRow@x, ja = byRow@i + 1L, ia = byRow@p + 1L, dimension = dim(R))
room <- if (ridges) 1e7 else 1.5e6
control <- list(nsubmax = room, tmpmax = room, nnzlmax = room, small = gap)
fit <- NULL
report("seconds", seconds(function() fit <<- suppressWarnings(rq.fit.sfn(a, y, control = control)), runs))
report("objective", sum(abs(y - R %*% as.vector(fit$coefficients))))
`;

/** Solves a table without zeros or gaps by `quantreg::rq.fit.sfn`, to an absolute duality gap. */
export function runQuantreg(table: Table, { ridges, gap }: { ridges: boolean; gap: number }) {
  // At the median, quantreg's objective and gap are half of ours.
  const settings = `ridges <- ${ridges ? 'TRUE' : 'FALSE'}; runs <- ${ridges ? 1 : 5}; gap <- ${gap / 2}`;
  return runR(['quantreg', 'Matrix'], { d: frameOf(table) }, `${settings}\n${SCRIPT}`);
}
