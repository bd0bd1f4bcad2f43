#include "job.hpp"

#include <fmt/format.h>

#include <chrono>
#include <utility>

#include "core/text/wording.hpp"
#include "gmp_arithmetic.hpp"
#include "output/unfinished.hpp"

namespace saddlepoint::cli {

job::job(const arguments& given) : asked(given) {
  if (asked.expression) {
    input_ = readers::open_formula(*asked.expression);
    return;
  }
  readers::read_options reading = asked.reading;
  reading.progress = [this](double fraction) {
    if (progress_.is_due()) progress_.show(fmt::format("reading: {:.0f}%", 100 * fraction));
  };
  input_ = blaming(subject(), [&] { return readers::open_file(asked.path, reading); });
}

std::string job::subject() const {
  return asked.expression ? "the formula" : display_name(asked.path);
}

goal job::row_player() const {
  return asked.row_player.value_or(about().rows_maximise ? goal::max : goal::min);
}

void job::require_memory() const {
  if (about().is_empty()) return;
  // Above what any search holds for each row and column, its answer included.
  const algorithm method = asked.method.value_or(algorithm::automatic);
  const double bytes_per_line =
      method == algorithm::automatic || method == algorithm::scan ? 64 : 256;
  const std::size_t rows = about().rows.size;
  const std::size_t columns = about().columns.size;
  readers::require_memory(
      (static_cast<double>(rows) + static_cast<double>(columns)) * bytes_per_line,
      fmt::format("searching a {} x {} matrix", rows, columns));
}

void job::ask(report& result, const core::question& wanted, core::settings how,
              const core::record& given) {
  how.method = asked.method.value_or(algorithm::automatic);
  how.wants_proof = asked.certificate.has_value();
  how.depth = asked.depth;
  how.max_queries = asked.max_queries;
  // Beside parsing or evaluating, a scan saves nothing; and a plot of one shows nothing.
  how.frugal = !about().is_array || asked.plot;
  how.stats = &result.cost.reads;
  if (asked.stats) how.comparisons = &result.cost.comparisons;
  if (asked.plot) how.log = &result.reads;
  const auto start = std::chrono::steady_clock::now();
  result.answer = ask_aside(result, wanted, std::move(how), given);
  result.cost.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  result.told = result.answer.state == core::status::not_known_yet
                    ? describe_unfinished(result)
                    : wanted.describe(result.answer.members, result.names());
}

core::answer job::ask_aside(const report& result, const core::question& wanted, core::settings how,
                            const core::record& given) {
  const gmp_arithmetic fractions(input());
  how.fractions = &fractions;
  how.spells_entries = true;
  how.row_axes = about().rows.parameters.lengths();
  how.column_axes = about().columns.parameters.lengths();
  how.maximise = !result.rows_minimise();
  if (progress_.is_enabled()) {
    how.progress = [this](const statistics& so_far) {
      if (progress_.is_due())
        progress_.show("searching: " + core::grouped(so_far.queries) + " entries read");
      return true;
    };
  }
  return core::ask(wanted, entries(), how, given);
}

}  // namespace saddlepoint::cli
