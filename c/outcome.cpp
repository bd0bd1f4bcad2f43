#include "c/outcome.hpp"

#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>
#include <stdexcept>

#include "c/callback_source.hpp"
#include "saddlepoint/errors.hpp"
#include "saddlepoint/stack.hpp"

namespace saddlepoint::c {

void outcome::append(const char* format, ...) {
  const std::size_t used = std::strlen(report_.message);
  std::va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(report_.message + used, sizeof report_.message - used, format, arguments);
  va_end(arguments);
}

void outcome::place(cell at, std::size_t game) {
  report_.game = game;
  report_.row = at.row;
  report_.column = at.column;
}

saddlepoint_status outcome::none(const char* why) {
  append("%s", why);
  return SADDLEPOINT_NONE;
}

saddlepoint_status outcome::not_known_yet(const core::unfinished& stop, std::size_t game) {
  switch (stop.why) {
    case unsolved_error::cause::calls:  // C has neither oracles nor a local search.
    case unsolved_error::cause::support:
    case unsolved_error::cause::queries:
      report_.limit = SADDLEPOINT_LIMIT_QUERIES;
      append("the answer takes more entries than max_queries");
      break;
    case unsolved_error::cause::memory:
      report_.limit = SADDLEPOINT_LIMIT_MEMORY;
      append("closing the gap would take more than max_memory");
      break;
    case unsolved_error::cause::accuracy:
      report_.limit = SADDLEPOINT_LIMIT_ACCURACY;
      append("the solver could not close the gap");
      break;
    case unsolved_error::cause::entropy:
      report_.limit = SADDLEPOINT_LIMIT_ENTROPY;
      append("the solver could not tell which optimal strategies have the greatest entropy");
      break;
  }
  report_.game = game;
  if (game != SADDLEPOINT_NOWHERE) append(" in game %zu (counting from 0)", game);
  return SADDLEPOINT_NOT_KNOWN_YET;
}

saddlepoint_status outcome::verdict(const check_result& checked) {
  if (checked) return SADDLEPOINT_ANSWERED;
  append("%s", checked.reason.c_str());
  if (checked.cells.empty()) return SADDLEPOINT_REJECTED;
  place(checked.cells[0]);
  for (const cell& at : checked.cells)
    append("%s row %zu, column %zu", &at == checked.cells.data() ? ":" : " and", at.row, at.column);
  append(" (counting from 0)");
  return SADDLEPOINT_REJECTED;
}

saddlepoint_status outcome::error() {
  const auto with = [this](saddlepoint_status status, const char* text) {
    append("%s", text);
    return status;
  };
  try {
    return not_known_yet(*core::attempt([] { throw; }));
  } catch (const read_failure& failure) {
    place(failure.first);
    report_.read_code = failure.code;
    append("matrix->read returned %d for row %zu, column %zu (counting from 0)", failure.code,
           failure.first.row, failure.first.column);
    if (failure.count > 1) append(" or another of the %zu cells of that call", failure.count);
    return SADDLEPOINT_READ_FAILED;
  } catch (const stack_nan_error& error) {
    place({error.row(), error.column()}, error.game());
    return with(SADDLEPOINT_NAN_ENTRY, error.what());
  } catch (const nan_error& error) {
    place({error.row(), error.column()});
    return with(SADDLEPOINT_NAN_ENTRY, error.what());
  } catch (const infinity_error& error) {
    place({error.row(), error.column()}, error.game().value_or(SADDLEPOINT_NOWHERE));
    return with(SADDLEPOINT_INFINITE_ENTRY, error.what());
  } catch (const cancelled&) {
    return with(SADDLEPOINT_CANCELLED, "settings->progress cancelled the call");
  } catch (const std::invalid_argument& error) {
    return with(SADDLEPOINT_INVALID_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return with(SADDLEPOINT_OUT_OF_MEMORY, "there is not enough memory");
  } catch (const std::length_error&) {
    return with(SADDLEPOINT_OUT_OF_MEMORY, "the matrix has more lines than memory could hold");
  } catch (const std::exception& error) {
    return with(SADDLEPOINT_OTHER_ERROR, error.what());
  } catch (...) {
    return with(SADDLEPOINT_OTHER_ERROR, "a callback threw an exception");
  }
}

void outcome::write(saddlepoint_report* given, const statistics& counts) {
  const std::size_t size = given->size;
  report_.size = size;
  report_.queries = counts.queries;
  report_.rounds = counts.rounds;
  constexpr std::size_t start = offsetof(saddlepoint_report, message);
  if (size < start) {
    std::memcpy(given, &report_, size);
    return;
  }
  std::memcpy(given, &report_, start);
  if (size == start) return;
  // A message that is cut short still ends.
  char* const message = reinterpret_cast<char*>(given) + start;
  std::size_t k = 0;
  for (; start + k + 1 < size && report_.message[k] != '\0'; ++k) message[k] = report_.message[k];
  message[k] = '\0';
}

}  // namespace saddlepoint::c
