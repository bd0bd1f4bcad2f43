#include "run.hpp"

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <utility>

#include "certificate_file.hpp"
#include "output/output_file.hpp"
#include "output/progress.hpp"
#include "output/report.hpp"
#include "output/wording.hpp"
#include "readers/input.hpp"
#include "search/search.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {
namespace {

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

// Runs `work`, and puts `subject` in front of the message if its input is at fault.
template <class Work>
auto blaming(const std::string& subject, Work work) {
  try {
    return work();
  } catch (const input_error& error) {
    throw std::runtime_error(fmt::format("{}: {}", subject, error.what()));
  } catch (const nan_error& error) {
    throw std::runtime_error(fmt::format("{}: NaN at {} (counting from 1), which has no order",
                                         subject, position({error.row(), error.column()})));
  }
}

// Fails before the work, not after it, and never overwrites the matrix.
void vet_output_files(const request& asked) {
  const bool writes_certificate = asked.action == command::find;
  for (const auto& output : {asked.plot, writes_certificate ? asked.certificate : std::nullopt}) {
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

bool has_table_flags(const read_options& given) {
  return given.delimiter || given.decimal || given.thousands || given.encoding || given.header ||
         given.row_labels || given.skip_lines != 0 || given.missing || given.long_form ||
         given.totals;
}

std::unique_ptr<source> open_file(const request& asked, progress_line& progress) {
  byte_source bytes(asked.path);
  read_options reading = asked.reading;
  if (detect_format(bytes.bytes(), reading) == input_format::npy) {
    if (has_table_flags(reading)) {
      throw input_error(
          "this is a .npy file, and of the reading flags only --format applies to one");
    }
    return open_npy(display_name(asked.path), asked.path, std::move(bytes));
  }
  reading.progress = [&](double fraction) {
    if (progress.is_due()) progress.show(fmt::format("reading: {:.0f}%", 100 * fraction));
  };
  return open_text(display_name(asked.path), read_matrix(bytes.bytes(), reading));
}

progress_callback reporting_to(progress_line& progress) {
  if (!progress.is_enabled()) return {};
  return [&progress](const statistics& so_far) {
    if (progress.is_due()) progress.show("searching: " + grouped(so_far.queries) + " entries read");
    return true;
  };
}

// The library checks the cells. The value beside them is the file's own addition.
findings check_file(const source& entries, const request& asked, const certificate_file& file,
                    const progress_callback& progress) {
  findings result = verify(entries, asked, file.proof, file.row_player, progress);
  if (!result.checked || !file.value) return result;
  const cell at = file.proof.at;
  const key value = entries.key_at(at);
  if (canonical_number(entries.text(value)) == file.value) {
    result.found = {{at.row}, {at.column}, value, file.proof.claims == claim::strict_saddlepoint};
  } else {
    result.checked = {"the claimed cell does not hold the claimed value " + *file.value, {at}};
  }
  return result;
}

struct solved {
  std::unique_ptr<source> entries;
  findings result;
};

solved solve(const request& asked) {
  if (asked.action == command::test)
    blaming("--value", [&] { return canonical_number(asked.value); });
  std::optional<certificate_file> file;
  if (asked.action == command::check) {
    file = blaming(display_name(*asked.certificate),
                   [&] { return parse_certificate(byte_source(*asked.certificate).bytes()); });
  }

  progress_line progress;
  const std::string subject = asked.expression ? "the formula" : display_name(asked.path);
  std::unique_ptr<source> entries =
      asked.expression ? open_formula(*asked.expression)
                       : blaming(subject, [&] { return open_file(asked, progress); });
  findings result = blaming(subject, [&] {
    return file ? check_file(*entries, asked, *file, reporting_to(progress))
                : search(*entries, asked, reporting_to(progress));
  });
  return {std::move(entries), std::move(result)};
}

bool succeeded(command action, const findings& result) {
  if (action == command::check) return static_cast<bool>(result.checked);
  return action == command::bounds ? result.bounds.has_value() : static_cast<bool>(result.found);
}

}  // namespace

exit_status run(const request& asked) {
  vet_output_files(asked);
  const auto [entries, result] = solve(asked);
  const report answer{asked, *entries, result};

  // The answer goes first: a file that cannot be written must not lose it.
  write_standard_output(asked.json ? as_json(answer) : as_text(answer));
  if (asked.action == command::find && asked.certificate) {
    const auto value = result.found ? std::optional(answer.value()) : std::nullopt;
    write_atomically(*asked.certificate, to_json({*result.proof, result.row_player, value}));
  }
  if (asked.plot) write_atomically(*asked.plot, as_svg(answer));
  return succeeded(asked.action, result) ? exit_status::found : exit_status::none;
}

}  // namespace saddlepoint::cli
