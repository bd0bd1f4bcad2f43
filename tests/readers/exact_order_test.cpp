#include "rational_oracle.hpp"
#include "reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <random>

namespace saddlepoint::test {
namespace {

readers::input_matrix row_of(const std::vector<std::string>& cells) {
  return readers::read_matrix(fmt::format("{}", fmt::join(cells, ",")), {.header = false});
}

void expect_exact(const std::vector<std::string>& cells) {
  const readers::input_matrix matrix = row_of(cells);
  ASSERT_EQ(matrix.columns, cells.size());
  for (std::size_t j = 0; j < cells.size(); ++j) {
    EXPECT_EQ(exact_order(matrix.text(0, j), cells[j]), 0)
        << cells[j] << " became " << matrix.text(0, j);
    EXPECT_EQ(order(matrix.key(0, j), 0.0), exact_order(cells[j], "0")) << cells[j];
    if (cells[j].find('/') == std::string::npos) {
      EXPECT_EQ(matrix.approximate(0, j), std::strtod(cells[j].c_str(), nullptr)) << cells[j];
    }
    for (std::size_t k = 0; k < j; ++k) {
      const int expected = exact_order(cells[j], cells[k]);
      EXPECT_EQ(order(matrix.key(0, j), matrix.key(0, k)), expected)
          << cells[j] << " and " << cells[k];
      EXPECT_EQ(matrix.text(0, j) == matrix.text(0, k), expected == 0)
          << cells[j] << " and " << cells[k];
    }
  }
}

TEST(ExactOrder, NumbersThatShareADouble) {
  expect_exact({"9007199254740993", "9007199254740992", "9007199254740992.5"});
  expect_exact(
      {"1/3", "0.3333333333333333", "0.33333333333333331", "2/6", "0.33333333333333333333334"});
  expect_exact({"0.1", "1/10", "1.000000000000000000e-01", "0.10000000000000001",
                "0.1000000000000000000000"});
  expect_exact({"9223372036854775807", "9223372036854775806", "18446744073709551615",
                "18446744073709551616"});
  expect_exact({"1e400", "inf", "2e400", "-1e400", "-inf", "1.7976931348623157e308",
                "1.797693134862315708e308"});
  expect_exact({"1e-400", "5"});
  expect_exact({"-1e-400", "-0.0", "0e5", "4.9e-324", "5e-324", "2.2250738585072014e-308"});
}

TEST(ExactOrder, BothSidesOfEveryPowerOfTen) {
  for (int exponent = -312; exponent <= 310; ++exponent) {
    std::vector<std::string> cells;
    for (const char* digits :
         {"0.9999999999999999", "0.9999999999999999500", "0.9999999999999999999", "1",
          "1.000000000000000001", "1.0000000000000001"}) {
      cells.push_back(fmt::format("{}e{}", digits, exponent));
    }
    expect_exact(cells);
  }
}

TEST(ExactOrder, RandomDoublesPrintedInManyWays) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const double x = trial % 2 == 0 ? std::bit_cast<double>(random() & 0xFFDF'FFFF'FFFF'FFFFU)
                                    : std::ldexp(static_cast<double>(random()), -60);
    std::vector<std::string> cells{fmt::format("{}", x), fmt::format("{}", std::nextafter(x, 0.0))};
    for (int k = 0; k < 3; ++k) {
      cells.push_back(fmt::format("{:.{}e}", x, 13 + random() % 9));
    }
    // Fractions a hair to either side, whose doubles must round as the decimals' do.
    const mpq_class value = rational(cells.back());
    const mpq_class hair = value / mpz_class(std::string(15 + random() % 8, '3'));
    cells.push_back(mpq_class(value + hair).get_str());
    cells.push_back(mpq_class(value - hair).get_str());
    expect_exact(cells);
  }
}

TEST(ExactOrder, LongDecimalsKeepTheirDoublesAsKeysUntilTwoShareOne) {
  std::mt19937_64 random(2);
  std::vector<double> values;
  std::vector<std::string> cells;
  for (std::size_t k = 0; k < 40'000; ++k) {
    values.push_back(k % 3 == 2 ? values[k / 2] : std::ldexp(static_cast<double>(random()), -64));
    cells.push_back(fmt::format("{:.18e}", values.back()));
  }
  const readers::input_matrix plain = row_of(cells);
  EXPECT_TRUE(std::ranges::equal(plain.values.keys(), values));

  cells.push_back(fmt::format("{:.16e}", values[7]));
  const readers::input_matrix mixed = row_of(cells);
  ASSERT_NE(exact_order(cells[7], cells.back()), 0);
  EXPECT_EQ(order(mixed.key(0, 7), mixed.key(0, values.size())),
            exact_order(cells[7], cells.back()));
}

TEST(ExactOrder, AnyNumberCanBePlacedAmongTheKeys) {
  for (const std::vector<std::string>& cells : {std::vector<std::string>{"0.1", "1/3", "-2", "inf"},
                                                {"0.1", "0.10000000000000001", "-2"},
                                                {"0.1", "5"}}) {
    for (const char* wanted :
         {"1/10", "0.10000000000000001", "0.099999999999999999999", "0.3333333333333333", "2/6",
          "7", "1e-400", "0", "1e400", "inf", "-inf"}) {
      readers::input_matrix matrix = row_of(cells);
      const double key = matrix.values.place(wanted);
      EXPECT_EQ(order(key, 0.0), exact_order(wanted, "0")) << wanted;
      for (std::size_t j = 0; j < cells.size(); ++j) {
        EXPECT_EQ(order(key, matrix.key(0, j)), exact_order(wanted, cells[j]))
            << wanted << " and " << cells[j];
      }
    }
  }
}

TEST(ExactOrder, Spelling) {
  for (const auto& [text, spelling] :
       std::initializer_list<std::pair<const char*, const char*>>{{"1.50", "1.5"},
                                                                  {"-0.0", "0"},
                                                                  {"1e20", "100000000000000000000"},
                                                                  {"1e21", "1e+21"},
                                                                  {"1e-6", "0.000001"},
                                                                  {"12e-8", "1.2e-7"},
                                                                  {"6/8", "0.75"},
                                                                  {"-4/6", "-2/3"},
                                                                  {"50%", "0.5"},
                                                                  {"-Inf", "-inf"}}) {
    EXPECT_EQ(readers::canonical_number(text), spelling);
  }
  EXPECT_THROW(static_cast<void>(readers::canonical_number("1,000")), readers::input_error);
  EXPECT_THROW(static_cast<void>(readers::canonical_number("nan")), readers::input_error);
}

}  // namespace
}  // namespace saddlepoint::test
