// What a contest tells the planner of the reads that it has made, and of those that it has left.
#pragma once

#include <algorithm>
#include <cstdint>

namespace saddlepoint::detail {

// Some reads, and how many of them are *walks*: parts of short runs in many lines.
struct effort {
  double reads = 0;
  double walks = 0;

  static effort of_reads(std::uint64_t count) { return {static_cast<double>(count), 0}; }
  static effort of_walks(std::uint64_t count) {
    return {static_cast<double>(count), static_cast<double>(count)};
  }
  effort operator+(effort other) const { return {reads + other.reads, walks + other.walks}; }
};

struct forecast {
  double most = 0;           // If no line is refuted. Lines are then read in long runs.
  double likely = 0;         // Walks, if lines go on being refuted as they have been.
  double if_ordered = most;  // Walks, if neighbouring lines give each other's extremes away.
  effort next = {};          // Until the contest can know more.
  bool is_whole = true;      // If not, `likely` leaves out a part that may never be needed.

  // With another search that must end too, and with one whose end may spare the rest of this.
  forecast and_then(const forecast& other) const {
    return {most + other.most, likely + other.likely, if_ordered + other.if_ordered,
            next + other.next};
  }
  forecast or_else(const forecast& other) const {
    forecast either = and_then(other);
    either.likely = 2 * std::min(likely, other.likely);
    return either;
  }
};

}  // namespace saddlepoint::detail
