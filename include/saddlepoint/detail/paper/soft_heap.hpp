// The priority queue that lets `linear` select without sorting.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace saddlepoint::detail {

/// A soft max-heap with ε = 1/4, in the binary-tree form of Kaplan, Tarjan and Zwick. `push` and
/// `pop` take constant amortised time; docs/algorithms.md has the proof.
///
/// The price is corruption: the heap may lower an item's key to that of another item, with which
/// it travels from then on. After N pushes at most N/4 items in the heap are corrupted.
///
/// Each item is handed to `released` exactly once: when it is corrupted, or else when it is popped.
/// Selection needs nothing more of a corrupted item, so from then on it is only counted.
template <class Item, class Compare>
class soft_heap {
 public:
  /// `capacity` is a hint: the most items that will be uncorrupted at one time.
  soft_heap(std::size_t capacity, Compare less) : less_(std::move(less)) {
    nodes_.reserve(capacity + 1);
  }

  bool empty() const { return occupied_ == 0; }

  /// The greatest item not yet released. The heap must not be empty.
  const Item& top() const { return nodes_[roots_[top_rank()]].item; }

  void push(Item item, std::vector<Item>& released) {
    std::size_t tree = make_node(std::move(item), none, none);
    unsigned rank = 0;
    for (; (occupied_ & bit(rank)) != 0; ++rank) {  // a carry, as in binary addition
      occupied_ &= ~bit(rank);
      tree = make_node(nodes_[tree].item, tree, roots_[rank]);
      refill(tree, rank + 1, released);
    }
    roots_[rank] = tree;
    occupied_ |= bit(rank);
    update_best(rank);
  }

  /// Removes one item that is no less than `top()`: a corrupted one travelling with it, or itself.
  void pop(std::vector<Item>& released) {
    const unsigned rank = top_rank();
    node& root = nodes_[roots_[rank]];
    if (root.corrupted > 0) {
      --root.corrupted;
      return;
    }
    released.push_back(std::move(root.item));
    if (root.left == none) {
      free_node(roots_[rank]);
      occupied_ &= ~bit(rank);
    } else {
      refill(roots_[rank], rank, released);
    }
    update_best(rank);
  }

 private:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
  static constexpr unsigned ranks = 64;
  /// Even ranks from this one up take two items at a time, which gives ε = 4 / 2^rank.
  static constexpr unsigned first_corrupting_rank = 4;

  /// No item below a node is greater than its own. Both children have rank one less, and a single
  /// child is the left one.
  struct node {
    Item item;
    std::size_t corrupted;  // how many items travel with this one; none is less than it
    std::size_t left;
    std::size_t right;
  };

  static constexpr std::uint64_t bit(unsigned rank) { return std::uint64_t{1} << rank; }

  static unsigned lowest(std::uint64_t set) { return static_cast<unsigned>(std::countr_zero(set)); }

  unsigned top_rank() const { return best_from_[lowest(occupied_)]; }

  [[gnu::noinline]] std::size_t make_node(Item item, std::size_t left, std::size_t right) {
    node fresh{std::move(item), 0, left, right};
    if (free_ == none) {
      nodes_.push_back(std::move(fresh));
      return nodes_.size() - 1;
    }
    const std::size_t x = free_;
    free_ = nodes_[x].left;
    nodes_[x] = std::move(fresh);
    return x;
  }

  void free_node(std::size_t x) { nodes_[x].left = std::exchange(free_, x); }

  /// Fills a node that has a child and holds nothing.
  void refill(std::size_t x, unsigned rank, std::vector<Item>& released) {
    node& parent = nodes_[x];
    parent.corrupted = 0;
    promote(parent, rank, released);
    if (rank >= first_corrupting_rank && rank % 2 == 0 && parent.left != none) {
      released.push_back(std::move(parent.item));
      ++parent.corrupted;
      promote(parent, rank, released);
    }
  }

  /// Moves the items of the greater child up.
  [[gnu::noinline]] void promote(node& parent, unsigned rank, std::vector<Item>& released) {
    if (parent.right != none && less_(nodes_[parent.left].item, nodes_[parent.right].item)) {
      std::swap(parent.left, parent.right);
    }
    node& child = nodes_[parent.left];
    parent.item = std::move(child.item);
    parent.corrupted += child.corrupted;
    if (child.left == none) {
      free_node(std::exchange(parent.left, std::exchange(parent.right, none)));
    } else {
      refill(parent.left, rank - 1, released);
    }
  }

  /// Restores `best_from_` after a change to the root of rank `changed`, in O(changed) time.
  void update_best(unsigned changed) {
    for (unsigned rank = changed + 1; rank-- > 0;) {
      if ((occupied_ & bit(rank)) == 0) continue;
      best_from_[rank] = rank;
      if (const std::uint64_t higher = occupied_ & ~(bit(rank) | (bit(rank) - 1))) {
        const unsigned rival = best_from_[lowest(higher)];
        if (less_(nodes_[roots_[rank]].item, nodes_[roots_[rival]].item)) {
          best_from_[rank] = rival;
        }
      }
    }
  }

  Compare less_;
  std::vector<node> nodes_;
  std::size_t free_ = none;     // a list through `left`
  std::uint64_t occupied_ = 0;  // the ranks that have a root
  std::array<std::size_t, ranks> roots_{};
  std::array<unsigned, ranks> best_from_{};  // the rank of the greatest root at or above a rank
};

}  // namespace saddlepoint::detail
