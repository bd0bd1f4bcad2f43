// This is the one file that includes CLI11.
#include "command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <map>
#include <utility>
#include <vector>

#include "output/output_file.hpp"
#include "readers/format.hpp"
#include "saddlepoint/version.hpp"

namespace saddlepoint::cli {
namespace {

constexpr auto summary =
    R"(Finds the saddlepoints of a matrix while reading almost none of it. A saddlepoint is
the maximum of its row and the minimum of its column; --row-player max turns that round.
)";

constexpr auto overview_examples = R"(Examples:
  saddlepoint find payoffs.csv --row-player max
  saddlepoint solve payoffs.csv --row-player max
  saddlepoint find huge.npy --strict --json
  saddlepoint find --expr '(i-300)^2-(j-700)^2' --shape 1000000x1000000
  saddlepoint find game.nfg --certificate proof.json
  saddlepoint check game.nfg proof.json

'saddlepoint COMMAND --help' lists the flags of a command.
Exit status: 0 found or accepted, 1 none or rejected, 2 error,
3 not known yet, when --max-queries or another limit has run out.
Text counts rows and columns from 1; JSON, and i and j in a formula, count from 0.)";

// CLI11 would wrap -1 round, and read 010 as 8.
std::size_t parse_count(std::string_view flag, std::string_view text, std::size_t least) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc{} || end != text.data() + text.size() || count < least) {
    throw usage_error(fmt::format("{}: '{}' is not a whole number from {} up", flag, text, least));
  }
  return count;
}

std::string algorithm_names() {
  std::vector<std::string_view> names;
  names.reserve(all_algorithms.size());
  for (const algorithm method : all_algorithms) names.push_back(name(method));
  return fmt::format("{}", fmt::join(names, ", "));
}

// "a, b or c".
std::string alternatives(const std::vector<std::string_view>& names) {
  return fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

// The flags of one command, which store what they get in the command or in the arguments.
class command_flags final : public flag_set {
 public:
  command_flags(CLI::App& app, command& action, arguments& asked) : app_(app), asked_(asked) {
    option("FILE", "", "A table, workbook, array or game, perhaps compressed; - is standard input",
           asked_.path);
    action.declare(*this);
    parsed_option(
        "--max-queries", "N", "Stop with status 3 rather than read more than N entries",
        [&asked](const auto& text) { asked.max_queries = parse_count("--max-queries", text, 0); });
    add_output();
    add_reading();
    add_formula();
  }

  void add_flag(const char* flag, const char* help, bool& target) override {
    app_.add_flag(flag, target, help);
  }

  void add_option(const char* name, const char* type, const char* help,
                  std::optional<std::string>& target, bool required) override {
    option(name, type, help, target)->required(required);
  }

  void add_certificate(const char* help) override {
    option("--certificate", "FILE", help, asked_.certificate)->group("Output");
  }

  void add_row_player() override {
    parsed_option("--row-player", "min|max", "What the row player wants (min; for a game, max)",
                  [&asked = asked_](const std::string& text) {
                    if (text != "min" && text != "max") {
                      throw usage_error("--row-player: '" + text + "' is neither min nor max");
                    }
                    asked.row_player = text == "min" ? goal::min : goal::max;
                  });
  }

  void add_algorithm() override {
    app_.preparse_callback([&asked = asked_](std::size_t) { asked.method = algorithm::automatic; });
    parsed_option("--algorithm", "NAME", algorithm_names(), [&asked = asked_](const auto& text) {
      const std::optional<algorithm> method = parse_algorithm(text);
      if (!method) {
        throw usage_error(
            fmt::format("--algorithm: '{}' is not one of {}", text, algorithm_names()));
      }
      asked.method = method;
    });
    parsed_option(
        "--depth", "K", "Stop blocked or log_star after K levels",
        [&asked = asked_](const auto& text) { asked.depth = parse_count("--depth", text, 1); });
  }

 private:
  using handler = std::function<void(const std::string&)>;

  CLI::Option* parsed_option(const char* flag, const char* type, const std::string& help,
                             const handler& store) {
    return app_.add_option_function<std::string>(flag, store, help)->type_name(type);
  }

  template <class Text>
  CLI::Option* option(const char* flag, const char* type, const char* help, Text& target) {
    return parsed_option(flag, type, help, [&target](const std::string& text) { target = text; });
  }

  void add_output() {
    app_.option_defaults()->group("Output");
    app_.add_flag("--json", asked_.json, "Answer in JSON, counting from 0");
    app_.add_flag("--stats", asked_.stats, "Add comparisons, rounds and time");
    option("--plot", "FILE.svg", "Draw the matrix, the answer and the cells that were read",
           asked_.plot);
  }

  void add_reading() {
    app_.option_defaults()->group("Reading (what is not given is worked out from the input)");
    for (const readers::reading_flag& flag : readers::reading_flags()) {
      const auto store = [&flag, &reading = asked_.reading](const std::string& text) {
        try {
          flag.set(reading, text);
        } catch (const readers::input_error& error) {
          throw usage_error(fmt::format("{}: {}", flag.name, error.what()));
        }
      };
      if (flag.value == nullptr) {
        app_.add_flag_callback(flag.name, [store] { store(""); }, flag.help);
      } else if (std::string_view(flag.value) == "LIST") {
        parsed_option(flag.name, flag.value, flag.help, store)->trigger_on_parse();
      } else {
        // The last one counts, so that a hint can be added to the command that it answers.
        parsed_option(flag.name, flag.value, flag.help, store)->take_last();
      }
    }
  }

  void add_formula() {
    app_.option_defaults()->group("Formula (in place of FILE)");
    readers::formula_options& given = *asked_.expression;
    CLI::Option* const expression =
        option("--expr", "FORMULA", "The entry in row i and column j (from 0) of m rows, n columns",
               given.expression);
    option("--shape", "MxN", "Rows and columns, unless both have axes", given.shape)
        ->needs(expression);
    option("--x", "FIRST:LAST", "x runs evenly over this range, down the rows", given.x_range)
        ->needs(expression);
    option("--y", "FIRST:LAST", "y runs evenly over this range, across the columns", given.y_range)
        ->needs(expression);
    const auto add_axes = [&](const char* flag, const char* help, std::vector<std::string>& axes) {
      parsed_option(flag, "NAME=FIRST:LAST:POINTS", help,
                    [&axes](const std::string& text) { axes.push_back(text); })
          ->trigger_on_parse()
          ->needs(expression);
    };
    add_axes("--row-axis", "A parameter of the rows; repeat it for a grid", given.row_axes);
    add_axes("--column-axis", "A parameter of the columns", given.column_axes);
  }

  CLI::App& app_;
  arguments& asked_;
};

// The rules that span several flags.
void settle(command_line& parsed, const CLI::App& app) {
  arguments& asked = parsed.asked;
  if (app.count("--expr") == 0) {
    asked.expression.reset();
    if (asked.path.empty()) throw usage_error("give a FILE, - for standard input, or --expr");
  } else if (app.count("--shape") == 0 &&
             (app.count("--row-axis") == 0 || app.count("--column-axis") == 0)) {
    throw usage_error("--expr requires --shape, or both --row-axis and --column-axis");
  }
  for (const CLI::Option* const flag : app.get_options()) {
    if (asked.expression && flag->count() > 0 && flag->get_group().starts_with("Reading")) {
      throw usage_error(flag->get_name() + " is for files, not for --expr");
    }
  }
  if (asked.depth != 0 && asked.method != algorithm::blocked &&
      asked.method != algorithm::log_star) {
    throw usage_error("--depth needs --algorithm blocked or log_star");
  }
  parsed.action->prepare(asked);
  if (asked.expression && !asked.path.empty()) throw usage_error("give a FILE or --expr, not both");
}

}  // namespace

std::optional<command_line> parse_arguments(int count, const char* const* words) {
  command_line parsed{.asked = {.expression = readers::formula_options{}}};
  CLI::App program("", "saddlepoint");
  program.set_version_flag("--version", "saddlepoint " SADDLEPOINT_VERSION);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.require_subcommand(0, 1);
  std::vector<std::unique_ptr<command>> commands = all_commands();
  std::vector<std::string_view> names;
  // CLI11 2.7 would change the indents and line ends of these, and of the summary.
  std::map<const CLI::App*, const char*> examples{{&program, overview_examples}};
  for (std::unique_ptr<command>& action : commands) {
    const command::help help = action->describe();
    names.emplace_back(help.name);
    CLI::App& app = *program.add_subcommand(help.name, help.summary);
    app.group("Commands");
    examples[&app] = help.examples;
    app.callback([&] { parsed.action = std::move(action); });
    // Declaring the flags of every command would take longer than solving a small table.
    if (std::find(words, words + count, names.back()) == words + count) continue;
    const command_flags declared(app, *action, parsed.asked);
  }

  try {
    program.parse(count, words);
  } catch (const CLI::CallForHelp&) {
    const std::vector<CLI::App*> chosen = program.get_subcommands();
    if (chosen.empty()) write_standard_output(fmt::format("{}\n", summary));
    write_standard_output(fmt::format("{}\n\n{}\n", readers::trimmed(program.help()),
                                      examples[chosen.empty() ? &program : chosen.front()]));
    return std::nullopt;
  } catch (const CLI::CallForVersion&) {
    write_standard_output(program.version() + "\n");
    return std::nullopt;
  } catch (const CLI::ParseError& mistake) {
    if (!program.get_subcommands().empty()) throw usage_error(mistake.what());
  }
  if (!parsed.action) throw usage_error("start with a command: " + alternatives(names));
  settle(parsed, *program.get_subcommands().front());
  return parsed;
}

}  // namespace saddlepoint::cli
