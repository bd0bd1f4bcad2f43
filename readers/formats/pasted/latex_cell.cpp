#include "readers/formats/pasted/latex_cell.hpp"

#include <algorithm>
#include <array>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

struct latex_commands {
  std::string_view names;  ///< With a space before and after each.
  int dropped_arguments;
  std::string_view text;
};

constexpr auto known_commands = std::to_array<latex_commands>({
    {" text textbf textit textrm textsf texttt textsc emph mathbf mathit mathrm mathsf bm "
     "boldsymbol underline boxed fbox mbox circled textcircled bf it em rm bfseries itshape num "
     "small footnotesize scriptsize scriptstyle displaystyle textstyle centering left right hline "
     "hdashline toprule midrule bottomrule addlinespace endhead endfirsthead , ! ( ) ",
     0, ""},
    {" phantom hphantom vphantom cline cmidrule hhline color textcolor cellcolor rowcolor "
     "rotatebox "
     "hspace vspace noalign label caption ",
     1, ""},
    {" multirow rule ", 2, ""},
    {" quad qquad ; : ", 0, " "},
    {" pm ", 0, "±"},
    {" infty ", 0, "∞"},
    {" times ", 0, "×"},
    {" cdot ", 0, "·"},
    {" ast star ", 0, "*"},
    {" dots cdots ldots vdots ddots ", 0, "…"},
});

bool is_among(std::string_view names, std::string_view name) {
  return contains(names, " " + std::string(name) + " ");
}

void skip_latex_space(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
}

// NOLINTBEGIN(misc-no-recursion): the parts of a fraction hold no further one
void set_source(std::string_view source, latex_cell& cell, bool in_fraction);

void set_command(std::string_view& rest, latex_cell& cell, bool in_fraction) {
  const std::string_view name = take_command(rest);
  const auto known = std::ranges::find_if(
      known_commands, [&](const latex_commands& each) { return is_among(each.names, name); });
  if (known != known_commands.end()) {
    if (name == "cmidrule") skip_optional(rest, '(', ')');
    if (name.ends_with("rule") || name == "addlinespace") skip_optional(rest);
    for (int k = 0; k < known->dropped_arguments; ++k) {
      skip_optional(rest);
      take_argument(rest);
    }
    cell.text += known->text;
  } else if (name == "multicolumn") {
    constexpr std::size_t widest = 1000;
    cell.columns =
        std::clamp(whole_number(trimmed(take_argument(rest))).value_or(1), std::size_t{1}, widest);
    take_argument(rest);
  } else if (!in_fraction && is_among(" frac dfrac tfrac nicefrac sfrac ", name)) {
    if (!cell.text.empty() && is_digit(cell.text.back())) cell.text += ' ';  // a mixed number
    set_source(trimmed(take_argument(rest)), cell, true);
    cell.text += '/';
    set_source(trimmed(take_argument(rest)), cell, true);
  } else {
    cell.text.append(name.empty() || is_letter(name.front()) ? "\\" : "") += name;
  }
}

void set_source(std::string_view source, latex_cell& cell, bool in_fraction) {
  while (!source.empty()) {
    const char c = source.front();
    if (c == '\\') {
      set_command(source, cell, in_fraction);
      continue;
    }
    source.remove_prefix(1);
    if (c == '%') {
      source.remove_prefix(first_line(source).size());
    } else if (is_space(c) || c == '~') {
      const std::string_view so_far = trimmed(cell.text);
      if (so_far != "-" && so_far != "+" && !cell.text.ends_with(' ')) cell.text += ' ';
    } else if (!contains("${}", c)) {
      cell.text += c;
    }
  }
}
// NOLINTEND(misc-no-recursion)

}  // namespace

latex_cell typeset(std::string_view source) {
  latex_cell cell;
  set_source(source, cell, false);
  std::string_view text = trimmed(cell.text);
  if (const std::size_t power = text.rfind("10^"); power != std::string_view::npos) {
    std::string_view digits = trimmed(text.substr(0, power));
    if (take_suffix(digits, "×") || take_suffix(digits, "·")) {
      return {std::string(trimmed(digits)) + "e" + std::string(text.substr(power + 3)),
              cell.columns};
    }
  }
  const bool is_starred = take_suffix(text, "^*");
  return {std::string(text) + (is_starred ? "*" : ""), cell.columns};
}

std::string_view take_command(std::string_view& text) {
  text.remove_prefix(1);
  const auto letters =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
  const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
  text.remove_prefix(name.size());
  return name;
}

std::string_view take_argument(std::string_view& text) {
  skip_latex_space(text);
  const char* const start = start_of(text);
  for (int depth = 0; !text.empty();) {
    const char c = text.front();
    c == '\\' ? static_cast<void>(take_command(text)) : text.remove_prefix(1);
    depth += c == '{' ? 1 : c == '}' ? -1 : 0;
    if (depth <= 0) break;
  }
  std::string_view argument = between(start, start_of(text));
  if (take_prefix(argument, "{")) take_suffix(argument, "}");
  return argument;
}

void skip_optional(std::string_view& text, char open, char close) {
  constexpr std::size_t longest = 200;
  const std::size_t end = text.substr(0, longest).find(close);
  if (text.starts_with(open) && end != std::string_view::npos) text.remove_prefix(end + 1);
}

}  // namespace saddlepoint::readers
