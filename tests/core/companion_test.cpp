#include "experiment/measure.hpp"
#include "formats/plain_math.hpp"
#include "running/cost.hpp"
#include "serialising/link.hpp"
#include "support.hpp"
#include "teaching/marking.hpp"

namespace wayfield {
namespace {

std::string outline(const std::vector<Markup>& nodes) {
  std::string text;
  for (const Markup& node : nodes)
    text +=
        node.tag == "text"
            ? node.text
            : concat({node.tag, node.text.empty() ? "" : "=", node.text, "{", outline(node.children), "}"});
  return text;
}

TEST(Companion, ABareNameKeepsTheModelOfFormat1) {
  const auto frame = [](const std::string& block) {
    return read_companion("# T\n## S\n```experiment\n" + block + "\n```\n", catalogue())
        .steps.at(0)
        .document.text("frame");
  };
  EXPECT_EQ(frame("gustafson-daw-2011/figure-8"), "refitted");
  EXPECT_EQ(frame(R"({"format": 2, "experiment": "gustafson-daw-2011/figure-8"})"), "kept");
}

TEST(Markdown, LetsNothingThroughButText) {
  EXPECT_EQ(outline(read_markdown("<script>a</script> *b* $x_1$")), "p{<script>a</script> em{b} math{x_1}}");
  EXPECT_EQ(outline(read_markdown("[a](https://example.org) [b](JavaScript:alert(1)) [c](&#106;avascript:1) "
                                  "[d](data:x) ![e](f.png)")),
            "p{a=https://example.org{a} span{b} span{c} span{d} img=f.png{e}}");
  EXPECT_EQ(outline(read_markdown("[a](https://example.org/$a) $x$")),
            "p{a=https://example.org/$a{a} math{x}}");
  EXPECT_TRUE(refuses([] { read_markdown(std::string(5000, '>')); }, "nested too deeply"));
  EXPECT_TRUE(refuses([] { read_markdown("é 語\ncaf\xE9"); }, "Line 2 is not UTF-8"));
}

TEST(Markdown, EquationsCanBeSpelledOutOnOneLine) {
  const auto spelled = [](std::string_view text) {
    return text_with_plain_math(read_markdown(text).front());
  };
  EXPECT_EQ(spelled(R"(Let {a} be $\exp\left(-\frac{\mathbf{r}}{2\sigma^{-2}}\right)$)"),
            "Let {a} be exp(-(r)/(2σ^(-2)))");
  EXPECT_EQ(spelled(R"($$P_{\text{seen}} \leftarrow \alpha\,\{x\}$$)"), "P_(seen) ← α {x}");
  EXPECT_EQ(spelled(R"($a}\frac{b$)"), "a}(b");
}

TEST(Companions, FaultsNameTheirStep) {
  const auto with_step = [](const std::string& blocks) {
    return "# T\n## One\n```experiment\nminigrid\n```\n" + blocks;
  };
  for (const auto& [blocks, cause] :
       {std::pair{"```show\n{\"controls\": [\"lamda\"]}\n```",
                  "In the step 'One': Unknown parameter 'lamda'"},
        {"```show\n{\"control\": []}\n```", "Did you mean 'controls'"},
        {"```exercise\n{\"options\": [\"a\"], \"answer\": \"b\"}\n```", "one of its \"options\""},
        {"```exercise\n{\"options\": 3}\n```", "\"options\" must be a list"},
        {"```experiment\nminigrid\n```", "more than one experiment"},
        {"## one", "a title of its own"}})
    EXPECT_TRUE(refuses([&, text = blocks] { read_companion(with_step(text), catalogue()); }, cause))
        << blocks;
}

TEST(Companions, EachPaperHasOneWhoseStepsAreQuick) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  for (const Study* paper : catalogue().papers()) EXPECT_NE(find_companion(companions, paper->id), nullptr);
  for (const Companion& companion : companions) {
    for (const Step& step : companion.steps) EXPECT_LT(estimated_core_seconds(step.document), 10) << step.id;
  }
}

class EveryCompanion : public testing::TestWithParam<int> {};

TEST_P(EveryCompanion, ExercisesPassRightAnswersAndFailWrongOnes) {
  const Companion companion = built_in_companions(catalogue())[GetParam()];
  for (const Step& step : companion.steps) {
    if (!step.exercise) continue;
    const Exercise& exercise = *step.exercise;
    const auto expect = [&](const Settings& answer, bool is_right) {
      const Judgement judgement = judge(exercise, run_document(step.document.with(answer)).result());
      EXPECT_EQ(judgement.is_solved, is_right)
          << step.id << ", " << settings_text(answer) << ": " << join(judgement.lines, " ");
    };
    expect({}, false);
    expect(exercise.solution, true);
    for (const Settings& answer : exercise.also_right) expect(answer, true);
    for (const Settings& answer : exercise.wrong) expect(answer, false);
    EXPECT_FALSE(exercise.hints.empty() || exercise.wrong.empty()) << step.id;
  }
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EveryCompanion,
                         testing::Range(0, static_cast<int>(built_in_companions(catalogue()).size())));

TEST(Exercises, FaultsInTheirAnswersAreRefused) {
  const auto read = [](const std::string& keys) {
    read_companion(
        concat({"# T\n## S\n```experiment\nminigrid\n```\n```show\n{\"controls\": [\"lambda\"]}\n```\n",
                "```exercise\n{\"options\": [\"a\"], \"answer\": \"a\", ", keys, "}\n```"}),
        catalogue());
  };
  const std::string goal = R"("goals": [{"measure": "median_trials", "at_most": 1}], )";
  for (const auto& [keys, cause] :
       {std::pair{goal + R"("wrong": [{"trials": 500}])", "holds trials fixed"},
        {goal + R"("also_right": [{"trials": 500}])", "holds trials fixed"},
        {goal + R"("wrong": [0.5])", "must be an object"},
        {goal + R"("wrong": [{"lambda": {"replace": "7", "with": "1"}}])", "must occur just once"},
        {goal + R"("revised": ["lambda"])", "cannot be \"revised\""},
        {goal + R"("revised": ["alfa"])", "Unknown parameter"},
        {R"("wrong": [{"lambda": 1}])", "at least one entry"},
        {R"("goals": [{"measure": "a", "over": "b", "minus": "c", "at_most": 1}])", "not both"}})
    EXPECT_TRUE(refuses([&, text = keys] { read(text); }, cause)) << keys;
}

// Each line is a step's link as a released version wrote it, with every control changed.
TEST(Exercises, TakeTheAttemptsOfEarlierVersions) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  const std::vector<std::string> links = split(trim(test_file("released-attempts.txt")), '\n');
  ASSERT_GE(links.size(), 18);
  for (const std::string& link : links) {
    const Document saved = read_link(link, catalogue());
    const Step& step = *find_companion(companions, saved.view.companion)->find(saved.view.step);
    const Document attempt = revised_attempt(step, saved);
    EXPECT_NO_THROW(check_attempt(step, attempt)) << link;
    for (const std::string& name : step.controls) EXPECT_EQ(attempt.text(name), saved.text(name)) << link;
    EXPECT_TRUE(refuses(
        [&] {
          check_attempt(step, revised_attempt(step, saved.with({{"seed", "2"}})));
        },
        "holds seed fixed"));
  }
}

TEST(Companions, BartlettsQuotesTheMediansThatItsFiguresShow) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  const Companion& companion = *find_companion(companions, "bartlett-2022");
  const auto grid_median = [&](const char* step, Settings settings) {
    settings.emplace_back("representation", "grid");
    const Result result = run_document(companion.find(step)->document.with(settings)).result();
    return rounded_text(find_measure(result, "median_trials").value_or(0));
  };
  const std::string main = grid_median("the-main-result", {});
  for (const std::string& quote :
       {concat({"It needed ", main, " trials in the last step, and here it needs ",
                grid_median("where-it-breaks", {}), "."}),
        concat(
            {"the grid code takes ", grid_median("where-it-breaks", {{"terminal", "bootstrapped"}}), "\""}),
        concat({"the grid code needed ", main, " trials"})})
    EXPECT_NE(companion.source.find(quote), std::string::npos) << quote;
}

TEST(Marking, RunsAgainAndTrustsNothing) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  const Document start = companions[0].find("beat-the-place-cells")->document;
  const auto hand_in = [](const Document& attempt) {
    return concat(
        {R"({"format": 1, "hand_in": "gustafson-daw-2011", "student": "=1+1", "answers": [{"exercise": "beat-the-place-cells",
                   "prediction": "Any wall hurts equally", "checked": "solved", "link": ")",
         write_fragment(attempt), "\"}]}"});
  };
  const std::vector<NamedFile> files{{"a", hand_in(start.with({{"maze", "four-rooms"}}))},
                                     {"b", hand_in(start)},
                                     {"c", hand_in(start.with({{"maze", "four-rooms"}, {"runs", "100000"}}))},
                                     {"d", "{ cut off"}};
  Marking marking(catalogue(), "");
  marking.add(files, companions);
  run_jobs(marking.jobs(), 1);
  const Table marks = marking.report().tables.front();
  ASSERT_EQ(marks.rows.size(), 10);
  EXPECT_EQ(marks.text(0, "solved") + marks.text(3, "solved") + marks.text(6, "solved") +
                marks.text(0, "prediction_right"),
            "yesnonono");
  EXPECT_EQ(marks.text(1, "outcome"), "Not attempted.");
  EXPECT_TRUE(marks.text(6, "outcome").starts_with("The exercise holds runs fixed"));
  EXPECT_TRUE(marks.text(9, "outcome").starts_with("The document is not valid JSON"));
  EXPECT_NE(write_csv(marks).find(",'=1+1,"), std::string::npos);
}

}  // namespace
}  // namespace wayfield
