#include "core/drivers/stack.hpp"

#include <functional>
#include <stdexcept>

#include "core/memory/elements.hpp"
#include "saddlepoint/stack.hpp"

namespace saddlepoint::core {

void find_each(const block& first, std::size_t count, std::ptrdiff_t stride,
               std::span<std::byte> answers, const settings& asked) {
  if (!first.is_native()) throw std::invalid_argument("a stack of games needs a machine type");
  with_stored_type(first.type, [&]<class Stored>(Stored) {
    using T = decoded<Stored>;
    const stack_view<T> games(as_dense<T>(first), count, stride / std::ptrdiff_t{sizeof(T)});
    const std::span out(reinterpret_cast<game_answer<T>*>(answers.data()),
                        answers.size() / sizeof(game_answer<T>));
    asked.maximise ? saddlepoint::find_each(games, out, std::greater<>{}, asked)
                   : saddlepoint::find_each(games, out, std::less<>{}, asked);
  });
}

}  // namespace saddlepoint::core
