// The searches, solving, checks and stacks of saddlepoint.h. They call the drivers directly, since
// a small game takes less time than naming the members of its answer would.
#include "saddlepoint.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "c/answers.hpp"
#include "c/call.hpp"
#include "core/drivers/check.hpp"
#include "core/drivers/search.hpp"
#include "core/drivers/small_array.hpp"
#include "core/drivers/solve.hpp"
#include "core/drivers/stack.hpp"
#include "core/memory/elements.hpp"
#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/version.hpp"

using namespace saddlepoint;
using namespace saddlepoint::c;

const char* saddlepoint_version() { return SADDLEPOINT_VERSION; }

saddlepoint_status saddlepoint_find(const saddlepoint_matrix* matrix,
                                    const saddlepoint_settings* settings, int sought,
                                    saddlepoint_found* found, saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) -> saddlepoint_status {
    const core::sought wanted = named_by(sought, searches, "sought", "SADDLEPOINT_ALL");
    saddlepoint_found out = blank(*sized(found, "found"));
    job.asked.wants_proof = out.certificate != nullptr;
    saddlepoint_certificate room{};
    if (job.asked.wants_proof) room = room_for_proof(out.certificate, wanted);

    core::search_answer answer;
    const auto stop = core::attempt([&] { answer = core::search(job.entries, wanted, job.asked); });
    const bool is_found = fill(out, answer, wanted, job.asked.maximise);
    if (stop) fill(out, *stop);
    if (answer.proof) write_sized(out.certificate, filled(room, *answer.proof));
    write_sized(found, out);

    if (stop) return job.ends.not_known_yet(*stop);
    if (is_found) return SADDLEPOINT_ANSWERED;
    if (job.memory.rows == 0 || job.memory.cols == 0) return job.ends.none("the matrix is empty");
    return job.ends.none(wanted == core::sought::strict ? "there is no strict saddlepoint"
                                                        : "there is no saddlepoint");
  });
}

saddlepoint_status saddlepoint_solve(const saddlepoint_matrix* matrix,
                                     const saddlepoint_settings* settings,
                                     saddlepoint_solution* solution, saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) -> saddlepoint_status {
    const sized room(solution, "solution");
    saddlepoint_solution out{room->size, room->row_strategy, room->column_strategy};
    if (const auto small =
            core::solve_small_into(job.entries, job.asked, out.row_strategy, out.column_strategy)) {
      write_sized(solution, {out.size, out.row_strategy, out.column_strategy, small->value,
                             small->lower, small->upper});
      return SADDLEPOINT_ANSWERED;
    }
    const auto stop =
        core::attempt([&] { fill(out, core::solve(job.entries, job.asked), job.entries); });
    if (stop) {
      fill(out, stop->best.value_or(saddlepoint::solution<>{0, -infinity, infinity}), job.entries);
      out.value = not_a_number;
    }
    write_sized(solution, out);
    return stop ? job.ends.not_known_yet(*stop) : SADDLEPOINT_ANSWERED;
  });
}

saddlepoint_status saddlepoint_check(const saddlepoint_matrix* matrix,
                                     const saddlepoint_settings* settings,
                                     const saddlepoint_certificate* certificate,
                                     saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) {
    const auto proof = certificate_of(*sized(certificate, "certificate"));
    return job.ends.verdict(core::check(job.entries, proof, job.asked).result);
  });
}

saddlepoint_status saddlepoint_check_solution(const saddlepoint_matrix* matrix,
                                              const saddlepoint_settings* settings,
                                              const saddlepoint_solution* solution,
                                              saddlepoint_report* report) {
  return ask(matrix, settings, report, [&](const call& job) {
    const auto claimed = solution_of(*sized(solution, "solution"), job.entries);
    return job.ends.verdict(core::check(job.entries, claimed, job.asked));
  });
}

saddlepoint_status saddlepoint_find_each(const saddlepoint_matrix* first,
                                         const saddlepoint_settings* settings, size_t count,
                                         ptrdiff_t stride, saddlepoint_game_found* found,
                                         saddlepoint_report* report) {
  return ask(first, settings, report, [&](const call& job) -> saddlepoint_status {
    require_stack(job.memory, count, stride, job.asked);
    require(found != nullptr || count == 0, "found is NULL");
    core::with_stored_type(job.memory.type, [&]<class Stored>(Stored) {
      using answer = game_answer<core::decoded<Stored>>;
      const detail::buffer<answer> room(count);
      const std::span answers(room.data(), count);
      core::find_each(job.memory, count, stride, std::as_writable_bytes(answers), job.asked);
      std::ranges::transform(answers, found, [](const answer& game) { return game_found(game); });
    });
    return SADDLEPOINT_ANSWERED;
  });
}

saddlepoint_status saddlepoint_solve_each(const saddlepoint_matrix* first,
                                          const saddlepoint_settings* settings, size_t count,
                                          ptrdiff_t stride, saddlepoint_stack_solution* solutions,
                                          saddlepoint_report* report) {
  return ask(first, settings, report, [&](const call& job) -> saddlepoint_status {
    require_stack(job.memory, count, stride, job.asked);
    const saddlepoint_stack_solution out = *sized(solutions, "solutions");
    const std::size_t m = job.memory.rows;
    const std::size_t n = job.memory.cols;
    const detail::buffer<double> room(count * (3 + m + n));
    const std::span all(room.data(), count * (3 + m + n));
    const auto stop =
        core::attempt([&] { core::solve_each(job.memory, count, stride, all, job.asked); });
    const std::span values = all.first(count);
    copy_out(values, out.value);
    copy_out(all.subspan(count, count), out.lower);
    copy_out(all.subspan(2 * count, count), out.upper);
    copy_out(all.subspan(3 * count, count * m), out.row_strategy);
    copy_out(all.last(count * n), out.column_strategy);
    if (!stop) return SADDLEPOINT_ANSWERED;
    const auto failed = std::ranges::find_if(values, [](double x) { return std::isnan(x); });
    return job.ends.not_known_yet(*stop, static_cast<std::size_t>(failed - values.begin()));
  });
}
