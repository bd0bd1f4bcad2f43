// An opened input, and the way to put questions to it.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "arguments.hpp"
#include "core/questions/question.hpp"
#include "output/progress.hpp"
#include "output/report.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {

/// Runs `work`, and puts `subject` in front of the message if its input is at fault.
template <class Work>
auto blaming(const std::string& subject, Work work) {
  try {
    return work();
  } catch (const readers::input_error& error) {
    throw std::runtime_error(subject + ": " + error.what());
  }
}

class job {
 public:
  /// Reads the input.
  explicit job(const arguments& given);

  const arguments& asked;

  /// The path, "standard input" or "the formula".
  std::string subject() const;
  readers::input& input() const { return *input_; }
  const readers::description& about() const { return input_->about(); }
  core::source& entries() const { return input_->entries(); }
  goal row_player() const;

  /// Refuses a matrix whose rows and columns would not fit, at what a search holds for each.
  void require_memory() const;

  /// Fills `result`. `how` has the settings that are the command's own.
  void ask(report& result, const core::question& wanted, core::settings how = {},
           const core::record& given = {});
  /// A further question, which is no part of the cost.
  core::answer ask_aside(const report& result, const core::question& wanted,
                         core::settings how = {}, const core::record& given = {});

 private:
  progress_line progress_;
  std::unique_ptr<readers::input> input_;
};

}  // namespace saddlepoint::cli
