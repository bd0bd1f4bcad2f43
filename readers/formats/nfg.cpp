// Gambit's strategic-form games:  NFG 1 R "title" { players } strategies ["comment"] body

#include "readers/format.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/cursor.hpp"

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <unordered_map>
#include <utility>

namespace saddlepoint::readers {
namespace {

class nfg_reader {
 public:
  explicit nfg_reader(document& input) : input_(&input), next_(input) {
    game_.layout = storage::column_major;  // the first player's strategy changes fastest
    game_.rows_maximise = true;
  }

  input_matrix read() && {
    const std::vector<std::string> players = read_prologue();
    read_strategies();
    if (next_.skip_space().at('"')) {
      take_string();
    }
    if (next_.skip_space().at('{')) {
      read_outcome_body();
    } else {
      read_payoff_body();
    }
    if (!next_.skip_space().at_end()) {
      next_.fail_expecting(fmt::format("the end of a {} x {} game", game_.rows, game_.columns));
    }
    input_->note(
        "the entries are the payoffs of {}, who picks the row against {}; the payoffs sum to {} "
        "everywhere",
        excerpt(players[0]), excerpt(players[1]), to_text(sum_));
    game_.values = std::move(values_).finish();
    return std::move(game_);
  }

 private:
  /// Returns the names of the two players.
  std::vector<std::string> read_prologue() {
    expect_word({"NFG"}, "\"NFG\"");
    expect_word({"1"}, "version 1 of the .nfg format");
    expect_word({"R", "D"}, R"("R" or "D")");
    take_string();
    const char* const start = next_.skip_space().position();
    std::vector<std::string> players = take_strings();
    if (players.size() != 2) {
      input_->fail(start, "the game has {}, and a saddlepoint needs exactly two players",
                   counted(players.size(), "player"));
    }
    return players;
  }

  void read_strategies() {
    const char* const start = next_.skip_space().position();
    next_.expect('{', "\"{\" and the strategies");
    if (next_.skip_space().at('{')) {
      game_.row_labels = take_strings();
      game_.column_labels = take_strings();
      game_.rows = game_.row_labels.size();
      game_.columns = game_.column_labels.size();
    } else {
      game_.rows = next_.take_natural("the first player's number of strategies");
      game_.columns = next_.skip_space().take_natural("the second player's number of strategies");
    }
    next_.skip_space().expect('}', "\"}\" after the strategies of two players");

    const double cells = static_cast<double>(game_.rows) * static_cast<double>(game_.columns);
    if (cells == 0) {
      input_->fail(start, "each player needs at least one strategy");
    }
    if (2 * cells - 1 > static_cast<double>(next_.rest().size())) {
      input_->fail(start,
                   "a {} x {} game does not fit in the {} that follow; the file is cut short",
                   game_.rows, game_.columns, counted(next_.rest().size(), "byte"));
    }
    input_->require_memory(cells * value_list::bytes_per_value, "this game");
  }

  void read_payoff_body() {
    const std::size_t cells = game_.rows * game_.columns;
    values_.reserve(cells);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const char* const start = next_.skip_space().position();
      if (const auto sum = read_payoffs(false); sum && cell == 0) {
        sum_ = *sum;
      } else if (sum) {
        refuse_sums(start, sum_, cell, *sum);
      }
    }
  }

  void read_outcome_body() {
    // Outcome 0 pays nothing. An outcome that no cell uses may have any sum, so for now each
    // only gets the number of its sum, and those with equal sums get equal numbers.
    std::vector<number> sums{number{}};
    std::unordered_map<std::string, std::size_t> sum_numbers{{"0", 0}};
    large_vector<std::size_t> sum_of_outcome{0};
    values_.push(decimal{});
    next_.take('{');
    while (!next_.skip_space().take('}')) {
      next_.expect('{', "an outcome in braces");
      take_string();
      std::size_t sum_number = sum_of_outcome.back();
      if (const auto sum = read_payoffs(true)) {
        sum_ = *sum;
        sum_number = sum_numbers.try_emplace(to_text(sum_), sums.size()).first->second;
        if (sum_number == sums.size()) {
          sums.push_back(sum_);
        }
      }
      sum_of_outcome.push_back(sum_number);
      next_.skip_space().expect('}', "\"}\" after the two payoffs of an outcome");
    }

    large_vector<std::size_t> outcomes(game_.rows * game_.columns);
    for (std::size_t cell = 0; cell < outcomes.size(); ++cell) {
      const char* const start = next_.skip_space().position();
      const std::size_t outcome = outcomes[cell] = next_.take_natural("the number of an outcome");
      if (outcome >= sum_of_outcome.size()) {
        input_->fail(start, "there is no outcome {}; the game has {}", outcome,
                     sum_of_outcome.size() - 1);
      }
      if (sum_of_outcome[outcome] != sum_of_outcome[outcomes[0]]) {
        refuse_sums(start, sums[sum_of_outcome[outcomes[0]]], cell, sums[sum_of_outcome[outcome]]);
      }
      input_->reached(start);
    }
    sum_ = sums[sum_of_outcome[outcomes[0]]];
    values_.rearrange(outcomes);
  }

  /// Reads two payoffs and keeps the first. Returns their sum if it differs from `sum_`.
  std::optional<number> read_payoffs(bool allow_commas) {
    for (number* payoff : {&first_, &second_}) {
      take_payoff(*payoff);
      if (allow_commas) {
        next_.skip_space().take(',');
      }
    }
    input_->reached(next_.position());
    values_.push(first_);
    if (first_.is_decimal() && second_.is_decimal() && sum_.is_decimal() &&
        surely_adds_up(first_.machine, second_.machine, sum_.machine)) {
      return std::nullopt;
    }
    number sum = first_ + second_;
    return sum == sum_ ? std::nullopt : std::optional(std::move(sum));
  }

  void take_payoff(number& payoff) {
    if (next_.skip_space().take_decimal(payoff.machine)) {
      payoff.spelling.clear();
      return;
    }
    const std::string_view word = next_.take_word();
    if (word.empty()) {
      next_.fail_expecting("a payoff");
    }
    auto value = parse_number(word, plain_notation);
    if (!value || value->is_infinite()) {
      input_->fail(start_of(word), "{}",
                   value ? "a payoff cannot be infinite" : why_not_a_number(word, plain_notation));
    }
    payoff = *std::move(value);
  }

  [[noreturn]] void refuse_sums(const char* position, const number& first_sum, std::size_t cell,
                                const number& sum) const {
    input_->fail(position,
                 "the game is not constant-sum: the payoffs sum to {} at {}, but to {} at {}",
                 to_text(first_sum), describe(0), to_text(sum), describe(cell));
  }

  [[nodiscard]] std::string describe(std::size_t cell) const {
    const std::size_t row = cell % game_.rows;
    const std::size_t column = cell / game_.rows;
    const std::string place = fmt::format("row {}, column {}", row + 1, column + 1);
    return game_.row_labels.empty()
               ? place
               : fmt::format("{} ({}, {})", place, excerpt(game_.row_labels[row]),
                             excerpt(game_.column_labels[column]));
  }

  void expect_word(std::initializer_list<std::string_view> choices, std::string_view what) {
    const std::string_view word = cursor(next_.skip_space()).take_word();
    if (std::ranges::find(choices, word) == choices.end()) {
      next_.fail_expecting(what);
    }
    next_.advance(word.size());
  }

  /// As in Gambit, \" is a quote and any other backslash stands for itself.
  std::string take_string() {
    const char* const start = next_.skip_space().position();
    next_.expect('"', "a string in quotes");
    std::string text;
    while (true) {
      const std::size_t length = next_.rest().find_first_of(R"("\)");
      if (length == std::string_view::npos) {
        input_->fail(start, "the quote that opens here is never closed");
      }
      text += next_.rest().substr(0, length);
      next_.advance(length);
      if (next_.take('"')) {
        return text;
      }
      // Gambit writes \" and \\. Any other backslash was typed, and stands for itself.
      next_.advance(1);
      if (next_.take('"')) {
        text += '"';
      } else {
        text += '\\';
        next_.take('\\');
      }
    }
  }

  std::vector<std::string> take_strings() {
    next_.skip_space().expect('{', "\"{\" and a list of names");
    std::vector<std::string> strings;
    while (!next_.skip_space().take('}')) {
      strings.push_back(take_string());
    }
    return strings;
  }

  document* input_;
  cursor next_;
  input_matrix game_;
  value_list values_;
  number first_;
  number second_;
  number sum_;
};

bool looks_like_nfg(std::string_view text) {
  return take_prefix(text, "nfg") && text.size() > 1 && is_space(text.front()) &&
         is_digit(trimmed(text).front()) && contains(text, '"');
}

}  // namespace

extern constexpr format nfg_format{.name = "nfg",
                                   .recognises = looks_like_nfg,
                                   .parse = [](document& text) { return nfg_reader(text).read(); }};

}  // namespace saddlepoint::readers
