#include "readers/hints.hpp"

#include "readers/text/missing_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t most_hints = 8;
constexpr int longest_chain = 4;
// The attempts together read about this much, and a note's no more than a few milliseconds' worth.
constexpr std::size_t bytes_for_attempts = std::size_t{256} << 20U;
constexpr std::size_t largest_input_for_notes = std::size_t{64} << 10U;
constexpr std::size_t fewest_attempts = 2;

read_options with_flags(read_options options, const std::vector<std::string>& arguments) {
  for (auto next = arguments.begin(); next != arguments.end(); ++next) {
    const auto flag = std::ranges::find_if(
        reading_flags(), [&](const reading_flag& each) { return *next == each.name; });
    const std::string value = flag->value != nullptr ? *++next : "";
    flag->set(options, value == missing_cells::placeholder ? "0" : value);
  }
  return options;
}

std::string for_shell(const std::string& argument) {
  const auto is_safe = [](char c) {
    return !is_ascii(c) || is_digit(c) || is_letter(c) || contains("-+_.,:/%@=", c);
  };
  if (!argument.empty() && std::ranges::all_of(argument, is_safe)) return argument;
  std::string quoted = "'";
  for (const char c : argument) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

remedy joined(remedy first, const remedy& second) {
  first.flags.insert(first.flags.end(), second.flags.begin(), second.flags.end());
  first.effect += (first.effect.empty() ? "" : " and ") + second.effect;
  return first;
}

}  // namespace

hint_checker::hint_checker(read_options given, std::size_t input_bytes, attempt read)
    : given_(std::move(given)),
      input_bytes_(input_bytes),
      read_(std::move(read)),
      attempts_left_(std::min(std::max(bytes_for_attempts / (input_bytes + 1), fewest_attempts),
                              given_.most_attempts)) {}

std::string hint_checker::message(const input_error& error) {
  const remedies& candidates = error.candidates();
  try_each(candidates, {}, 1);
  // A doubt or a missing cell that no flag settles has a second fault behind it.
  const bool is_settled_by_a_flag =
      candidates.size() > 1 || (candidates.size() == 1 && candidates[0].flags[0] == "--missing");
  if (working_.empty() && is_settled_by_a_flag && !further_fault_.empty() &&
      further_fault_ != error.what()) {
    return fmt::format("{}; besides, {}", error.what(), further_fault_);
  }
  return with_hints(error.what());
}

std::string hint_checker::message(const note& remark) {
  if (input_bytes_ <= largest_input_for_notes) try_each(remark.candidates, {}, longest_chain);
  return with_hints(remark.text);
}

// Remedies that work alone come first.
// NOLINTNEXTLINE(misc-no-recursion): at most `longest_chain` deep
void hint_checker::try_each(const remedies& candidates, const remedy& so_far, int depth) {
  std::vector<std::pair<remedy, remedies>> unfinished;
  for (const remedy& candidate : candidates) {
    if (attempts_left_ == 0 || working_.size() == most_hints) return;
    --attempts_left_;
    remedy whole = joined(so_far, candidate);
    read_options options;
    try {
      options = with_flags(given_, whole.flags);
    } catch (const input_error&) {
      continue;  // It contradicts a flag of the user's.
    }
    try {
      whole.effect += fmt::format(" ({})", read_(options));
      working_.push_back(std::move(whole));
    } catch (const input_error& next) {
      if (further_fault_.empty()) further_fault_ = next.what();
      if (depth < longest_chain) unfinished.emplace_back(std::move(whole), next.candidates());
    }
  }
  for (auto& [start, next] : unfinished) {
    // A remedy that is proposed again has not helped.
    std::erase_if(next, [&tried = start.flags](const remedy& each) {
      return std::ranges::count(tried, each.flags.front()) > 0;
    });
    try_each(next, start, depth + 1);
  }
}

std::string hint_checker::with_hints(std::string text) {
  for (const remedy& hint : std::exchange(working_, {})) {
    text += ';';
    for (const std::string& argument : hint.flags) text += ' ' + for_shell(argument);
    text += ' ' + hint.effect;
  }
  return text;
}

}  // namespace saddlepoint::readers
