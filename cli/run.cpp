#include "run.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "commands/other_convention.hpp"
#include "job.hpp"
#include "json.hpp"
#include "output/output_file.hpp"
#include "saddlepoint/errors.hpp"

namespace saddlepoint::cli {
namespace {

// Fails before the work, not after it, and never overwrites the matrix.
void vet_output_files(const arguments& asked) {
  for (const auto& output : {asked.plot, asked.certificate}) {
    if (!output) continue;
    if (output->empty() || output == "-") {
      throw std::invalid_argument("--plot and --certificate take the name of a file");
    }
    require_writable(*output);
    if (!asked.expression && is_same_file(*output, asked.path == "-" ? "/dev/stdin" : asked.path)) {
      throw std::invalid_argument(*output + " is the input; choose another name for the output");
    }
  }
  if (asked.plot && asked.certificate && is_same_file(*asked.plot, *asked.certificate)) {
    throw std::invalid_argument(*asked.plot + " cannot be both the plot and the certificate");
  }
}

}  // namespace

exit_status run(command& action, const arguments& asked) {
  vet_output_files(asked);
  job work(asked);
  report result{asked, work.input(), work.row_player()};
  const auto fault_at = [&](std::string_view what, const auto& error, std::string_view why) {
    std::string message =
        fmt::format("{}: {} at row {}, column {} (counting from 1){}", work.subject(), what,
                    error.row() + 1, error.column() + 1, why);
    const char* lead = "; there ";
    for (const std::string& point : {work.about().rows.parameters.spelt(error.row()),
                                     work.about().columns.parameters.spelt(error.column())}) {
      if (!point.empty()) message += std::exchange(lead, ", ") + point;
    }
    return std::runtime_error(message);
  };
  try {
    blaming(work.subject(), [&] { action.run(work, result); });
  } catch (const nan_error& error) {
    throw fault_at("NaN", error, ", which has no order");
  } catch (const infinity_error& error) {
    throw fault_at("the entry", error,
                   " is infinite, or too large for floating point, and matters to the value");
  }
  compare_conventions(action, work, result);
  progress_line::erase();

  // The answer goes first: a file that cannot be written must not lose it.
  write_standard_output(asked.json ? as_json(result) : as_text(result));
  if (const auto* const proof = result.answer.members["_certificate"].find<core::record>())
    write_atomically(*asked.certificate, json_document(*proof));
  if (asked.plot) write_atomically(*asked.plot, as_svg(result));
  return exit_status_of(result.answer.state);
}

}  // namespace saddlepoint::cli
