// The status of a call and its report.
#pragma once

#include <cstddef>

#include "core/status.hpp"
#include "saddlepoint.h"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::c {

// Each function that returns a status has written its message. None throws.
class outcome {
 public:
  outcome() {
    place({SADDLEPOINT_NOWHERE, SADDLEPOINT_NOWHERE});
    report_.limit = report_.read_code = 0;
    report_.message[0] = '\0';
  }

  saddlepoint_status none(const char* why);
  saddlepoint_status not_known_yet(const core::unfinished& stop,
                                   std::size_t game = SADDLEPOINT_NOWHERE);
  saddlepoint_status verdict(const check_result& checked);
  // For the exception that is being handled.
  saddlepoint_status error();

  // `given` has a size that a struct can have.
  void write(saddlepoint_report* given, const statistics& counts);

 private:
  [[gnu::format(printf, 2, 3)]] void append(const char* format, ...);
  void place(cell at, std::size_t game = SADDLEPOINT_NOWHERE);

  // A call that answers takes less time than clearing the whole message would.
  saddlepoint_report report_;
};

}  // namespace saddlepoint::c
