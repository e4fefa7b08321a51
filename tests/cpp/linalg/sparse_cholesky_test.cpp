#include "linalg/sparse_cholesky.h"

#include <cmath>
#include <random>

#include "support/catch.h"

using namespace lexiscope;

namespace {

using Dense = std::vector<std::vector<double>>;

/// `layers` unknowns at each site, joined at random to those up to two steps away.
SparseGraph randomGraph(int rows, int columns, int layers, double density, std::mt19937& random) {
  SparseGraph graph;
  for (int k = 0; k < rows * columns * layers; ++k) {
    graph.sites.push_back({k % rows, k / rows % columns});
  }
  std::vector<std::pair<int, int>> edges;
  for (int a = 0; a < std::ssize(graph.sites); ++a) {
    for (int b = 0; b < a; ++b) {
      const int distance = std::abs(graph.sites[a].row - graph.sites[b].row) +
                           std::abs(graph.sites[a].column - graph.sites[b].column);
      if (distance <= 2 && std::bernoulli_distribution(density)(random)) edges.emplace_back(a, b);
    }
  }
  graph.neighbours = gatherLists(static_cast<int>(graph.sites.size()), [&](const auto& add) {
    for (const auto& [a, b] : edges) {
      add(a, b);
      add(b, a);
    }
  });
  return graph;
}

/// Diagonally dominant, and so positive definite.
Dense randomMatrix(const SparseGraph& graph, std::mt19937& random) {
  Dense matrix(graph.sites.size(), std::vector<double>(graph.sites.size()));
  for (int a = 0; a < graph.neighbours.size(); ++a) {
    matrix[a][a] += 0.1;
    for (const int b : graph.neighbours[a]) {
      if (b > a) continue;
      matrix[a][b] = matrix[b][a] = std::uniform_real_distribution(-1.0, 1.0)(random);
      for (const int end : {a, b}) matrix[end][end] += std::abs(matrix[a][b]);
    }
  }
  return matrix;
}

/// Solves for the dense product of the matrix and a known vector, and compares.
double errorOfSolve(SparseCholesky& cholesky, const Dense& matrix) {
  const SparseAnalysis& analysis = cholesky.analysis();
  std::vector<double> values(analysis.entries.items.size());
  std::vector<double> x(analysis.entries.size());
  for (int a = 0; a < std::ssize(matrix); ++a) {
    for (int b = 0; b < std::ssize(matrix); ++b) {
      if (matrix[a][b] == 0) continue;
      values[analysis.entryOf(analysis.places[a], analysis.places[b])] = matrix[a][b];
      x[analysis.places[a]] += matrix[a][b] * std::cos(b);
    }
  }
  cholesky.factorise(values);
  cholesky.solve(x);
  double error = 0;
  for (int a = 0; a < std::ssize(matrix); ++a)
    error += std::abs(x[analysis.places[a]] - std::cos(a));
  return error;
}

}  // namespace

TEST_CASE("One sparse analysis solves many matrices", "[sparse]") {
  const auto [rows, columns, layers] = GENERATE(table<int, int, int>(
      {{1, 1, 1}, {1, 40, 1}, {37, 1, 3}, {3, 3, 2}, {23, 17, 1}, {15, 16, 3}}));
  const double density = GENERATE(0.05, 0.5, 1.0);
  CAPTURE(rows, columns, layers, density);
  std::mt19937 random(rows * columns);
  const SparseGraph graph = randomGraph(rows, columns, layers, density, random);
  SparseCholesky cholesky(graph);
  for (int round = 0; round < 2; ++round) {
    CHECK(errorOfSolve(cholesky, randomMatrix(graph, random)) < 1e-9);
  }
}

TEST_CASE("An unknown that the matrix leaves free comes out as zero", "[sparse]") {
  SparseCholesky cholesky({{{0, 0}, {0, 1}}, {{0, 1, 2}, {1, 0}}});
  const SparseAnalysis& analysis = cholesky.analysis();
  std::vector<double> values(analysis.entries.items.size());
  for (const auto& [a, b] : {std::pair{0, 0}, {0, 1}, {1, 1}}) values[analysis.entryOf(a, b)] = 4;
  std::vector<double> x{8, 8, 0, 0};
  cholesky.factorise(values);
  cholesky.solve(x);
  CHECK(x == std::vector<double>{2, 0, 0, 0});
}

TEST_CASE("Dissection does far less work than a band", "[sparse]") {
  std::mt19937 random(1);
  const double side = 64;
  const double bandWork = side * side * (2 * side) * (2 * side) / 2;
  CHECK(SparseAnalysis(randomGraph(64, 64, 1, 1, random)).work < bandWork / 3);
}
