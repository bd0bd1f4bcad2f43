#include "job.hpp"

#include <fmt/format.h>

#include "output/wording.hpp"

namespace saddlepoint::cli {

job::job(const arguments& settings) : asked(settings) {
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

core::search_answer job::search(report& answer, core::sought question, bool wants_proof) {
  require_memory();
  return ask(answer, [&](core::settings how) {
    how.method = asked.method.value_or(algorithm::automatic);
    how.wants_proof = wants_proof;
    return core::search(entries(), question, how);
  });
}

core::search_answer job::search_aside(const report& answer, core::sought question) {
  return core::search(entries(), question, plain_request(answer));
}

core::settings job::plain_request(const report& answer) {
  core::settings how;
  how.maximise = !answer.rows_minimise();
  if (!progress_.is_enabled()) return how;
  how.progress = [this](const statistics& so_far) {
    if (progress_.is_due())
      progress_.show("searching: " + grouped(so_far.queries) + " entries read");
    return true;
  };
  return how;
}

core::settings job::request_for(report& answer) {
  core::settings how = plain_request(answer);
  how.max_queries = asked.max_queries;
  // Beside parsing or evaluating, a scan saves nothing; and a plot of one shows nothing.
  how.frugal = !about().is_array || asked.plot;
  how.depth = asked.depth;
  how.stats = &answer.cost.reads;
  if (asked.stats) how.comparisons = &answer.cost.comparisons;
  if (asked.plot) how.log = &answer.reads;
  return how;
}

}  // namespace saddlepoint::cli
