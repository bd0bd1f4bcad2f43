#include "run.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "commands/findings.hpp"
#include "commands/other_convention.hpp"
#include "job.hpp"
#include "output/output_file.hpp"
#include "output/wording.hpp"
#include "saddlepoint/errors.hpp"

namespace saddlepoint::cli {
namespace {

// Fails before the work, not after it, and never overwrites the matrix.
void vet_output_files(const arguments& asked, const std::optional<std::string>& own_file) {
  for (const auto& output : {asked.plot, own_file}) {
    if (!output) continue;
    if (output->empty() || output == "-") {
      throw std::invalid_argument("--plot and --certificate take the name of a file");
    }
    require_writable(*output);
    if (!asked.expression && is_same_file(*output, asked.path == "-" ? "/dev/stdin" : asked.path)) {
      throw std::invalid_argument(*output + " is the input; choose another name for the output");
    }
  }
  if (asked.plot && own_file && is_same_file(*asked.plot, *own_file)) {
    throw std::invalid_argument(*asked.plot + " cannot be both the plot and the certificate");
  }
}

}  // namespace

exit_status run(command& action, const arguments& asked) {
  vet_output_files(asked, action.output_file());
  job work(asked);
  report answer{asked, work.input(), work.row_player()};
  try {
    blaming(work.subject(), [&] { action.run(work, answer); });
    compare_conventions(action, work, answer);
  } catch (const search_limit_error<core::scaled_key>& stop) {
    add_undecided(answer, stop);
  } catch (const nan_error& error) {
    throw std::runtime_error(fmt::format("{}: NaN at {} (counting from 1), which has no order",
                                         work.subject(), position({error.row(), error.column()})));
  }
  progress_line::erase();

  // The answer goes first: a file that cannot be written must not lose it.
  write_standard_output(asked.json ? as_json(answer) : as_text(answer));
  if (answer.file_contents) write_atomically(*action.output_file(), *answer.file_contents);
  if (asked.plot) write_atomically(*asked.plot, as_svg(answer));
  return answer.status;
}

}  // namespace saddlepoint::cli
