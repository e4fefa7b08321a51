#include "linalg/envelope_cholesky.h"

#include <Eigen/Cholesky>
#include <cmath>
#include <random>
#include <vector>

#include "linalg/dense_kernels.h"
#include "support/catch.h"

using Eigen::MatrixXd;
using lexiscope::EnvelopeCholesky;

TEST_CASE("An envelope's factor, solution and inverse match dense algebra", "[linalg]") {
  const int size = GENERATE(1, 3, 4, 7, 22, 61);
  const bool ragged = GENERATE(false, true);
  std::mt19937 random(size);
  std::uniform_real_distribution<double> uniform(-1, 1);
  std::vector<int> firstColumn(size);
  MatrixXd dense = MatrixXd::Zero(size, size);
  for (int row = 0; row < size; ++row) {
    const bool reachesFar = ragged && random() % 9 == 0;
    firstColumn[row] = reachesFar ? static_cast<int>(random() % (row + 1)) : std::max(0, row - 5);
    for (int column = firstColumn[row]; column < row; ++column) {
      dense(row, column) = dense(column, row) = uniform(random);
    }
  }
  dense.diagonal() = dense.cwiseAbs().rowwise().sum().array() + 0.1;

  EnvelopeCholesky cholesky(firstColumn);
  for (int row = 0; row < size; ++row) {
    for (int column = firstColumn[row]; column <= row; ++column) {
      cholesky.matrix()[cholesky.index(row, column)] = dense(row, column);
    }
  }
  REQUIRE(cholesky.factorise());
  const Eigen::LLT<MatrixXd> reference(dense);
  CHECK(cholesky.logDeterminant() ==
        Approx(2 * reference.matrixLLT().diagonal().array().log().sum()));

  const Eigen::VectorXd right = Eigen::VectorXd::LinSpaced(size, -1, 2);
  Eigen::VectorXd solution = right;
  cholesky.solve(solution.data());
  CHECK((dense * solution - right).norm() < 1e-12);

  cholesky.invert();
  const MatrixXd inverse = reference.solve(MatrixXd::Identity(size, size));
  double worst = 0;
  for (int row = 0; row < size; ++row) {
    for (int column = firstColumn[row]; column <= row; ++column) {
      worst += std::abs(cholesky.inverse()[cholesky.index(column, row)] - inverse(row, column));
    }
  }
  CHECK(worst < 1e-12);
}

TEST_CASE("A matrix that is not positive definite is not factorised", "[linalg]") {
  EnvelopeCholesky cholesky({0, 0});
  cholesky.matrix()[cholesky.index(0, 0)] = 1;
  cholesky.matrix()[cholesky.index(1, 1)] = 1;
  cholesky.matrix()[cholesky.index(1, 0)] = GENERATE(1.0, 2.0, std::nan(""));
  CHECK_FALSE(cholesky.factorise());
}

TEST_CASE("The SIMD exponential matches the library's", "[linalg]") {
  const Eigen::ArrayXd exponents = Eigen::ArrayXd::LinSpaced(10001, -299, 299);
  const Eigen::ArrayXd scales = Eigen::ArrayXd::Constant(10001, 3);
  Eigen::ArrayXd values(10001);
  lexiscope::scaledExp(values.data(), scales.data(), exponents.data(), 10001);
  CHECK((values / exponents.unaryExpr([](double x) { return 3 * std::exp(x); }) - 1)
            .abs()
            .maxCoeff() < 2e-15);
}
