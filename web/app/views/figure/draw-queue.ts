// Plotly draws on the page's thread. Figures take turns, one to a frame, so that the page answers
// between them, and each draws only its latest content.

/** Under a dragged slider, the main figure has this many turns for each one of the others'. */
const MAIN_TURNS = 4;

/** In the order of arrival. */
const waiting = new Map<object, { draw(): void; main: boolean }>();
let mainTurnsTaken = 0;
let scheduled = false;
let step: { hasRoom: boolean } | undefined;

function drawNext(): void {
  scheduled = false;
  const turns = [...waiting];
  const wantsMain = mainTurnsTaken < MAIN_TURNS;
  const next = turns.find(([, { main }]) => main === wantsMain) ?? turns.at(0);
  if (!next) return;
  const [owner, { draw, main }] = next;
  if (step && !main) {
    if (!step.hasRoom) return;
    step.hasRoom = false;
  }
  waiting.delete(owner);
  mainTurnsTaken = main ? mainTurnsTaken + 1 : 0;
  if (waiting.size > 0) schedule();
  draw();
}

function schedule(): void {
  if (!scheduled) requestAnimationFrame(drawNext);
  scheduled = true;
}

/** A drawing holds up the workers' answers, so a drag's step has room for one beside the main. */
export function noteDragStep(isUnderWay: boolean): void {
  step = isUnderWay ? { hasRoom: true } : undefined;
  if (waiting.size > 0) schedule();
}

/** Replaces any drawing that `owner` still has waiting, and keeps its place in the queue. */
export function enqueueDraw(owner: object, main: boolean, draw: () => void): void {
  waiting.set(owner, { draw, main });
  schedule();
}

export function cancelDraw(owner: object): void {
  waiting.delete(owner);
}
