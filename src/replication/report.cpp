#include "replication/report.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "base/text.hpp"
#include "figure/svg.hpp"
#include "replication/scorecard.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

std::string element(std::string_view tag, std::string_view text) {
  return concat({"<", tag, ">", escape_markup(text), "</", tag, ">"});
}

std::string anchor(std::string_view address, std::string_view text) {
  return concat({"<a href=\"", escape_markup(address), "\">", escape_markup(text), "</a>"});
}

std::string table_html(const std::vector<std::vector<std::string>>& rows) {
  std::string html = "<div class=\"scroll\"><table>\n";
  std::string_view tag = "th";
  for (const auto& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row) html += element(tag, cell);
    html += "</tr>\n";
    tag = "td";
  }
  return html + "</table></div>\n";
}

std::string section_id(const Replication& replication, const Job* job) {
  const std::vector<Job*>& jobs = replication.jobs();
  return "experiment-" + std::to_string(std::find(jobs.begin(), jobs.end(), job) - jobs.begin() + 1);
}

std::string gauge_html(const Gauge& gauge) {
  const auto part = [](std::string_view name, double from, double to, std::string_view text = "") {
    return concat({"<span class=\"", name, "\" style=\"left:", fixed_text(100 * from, 1),
                   "%;width:", fixed_text(100 * (to - from), 1), "%\">", escape_markup(text), "</span>"});
  };
  std::string html =
      "<div class=\"gauge\" aria-hidden=\"true\">" + part("pass", gauge.pass_from, gauge.pass_to);
  for (const GaugeTick& tick : gauge.ticks) html += part("tick", tick.place, tick.place, tick.label);
  for (const GaugeMark& mark : gauge.marks)
    html += part("interval", mark.low, mark.high) + part("value", mark.value, mark.value);
  return html + "</div>";
}

std::string small_print(std::string_view text) { return text.empty() ? "" : element("small", text); }

// A further run of the claim, such as its control.
std::string side_score(std::string_view label, const Score& score, std::string_view base) {
  return concat({"<small>", anchor(write_link(score.job->document(), base), label), ": ",
                 escape_markup(score.text()), ", ", verdict_name(score.verdict),
                 score.stopped_early ? "; stopped early" : "", "</small>"});
}

std::string claim_row(const Finding& finding, std::string_view section, std::string_view base) {
  const Claim& claim = *finding.claim;
  const std::string_view verdict = verdict_name(finding.intact.verdict);
  const std::optional<Measurement> documented = value_to_quote(finding);
  std::string others = finding.ablated ? side_score("Control", *finding.ablated, base) : "";
  for (size_t i = 0; i < finding.without.size(); ++i)
    others += side_score("Without " + claim.departures[i].name, finding.without[i], base);
  return concat({"<tr><td>",
                 anchor(write_link(finding.intact.job->document(), base), claim.statement),
                 small_print(claim.notes()),
                 "</td><td>",
                 anchor(concat({"#", section}), claim.source),
                 "</td>",
                 element("td", claim.paper_value),
                 "<td>",
                 element("b", finding.intact.text()),
                 small_print(documented ? "Documented: " + documented->text() : ""),
                 finding.printed ? side_score("As printed", *finding.printed, base) : "",
                 gauge_html(gauge_of(claim.criterion, std::array{finding.intact.estimate})),
                 small_print(concat({claim.measure, "; needs ", claim.needs()})),
                 "</td><td><span class=\"",
                 verdict,
                 "\">",
                 verdict,
                 "</span>",
                 small_print(standing_text(finding)),
                 small_print(finding.intact.sample_text()),
                 others,
                 "</td></tr>\n"});
}

std::string map_html(const VerdictMap& map, std::string_view base) {
  std::string html = element("h4", map.claim->statement);
  for (const std::string& note : map.notes(Naming::for_programs)) html += element("p", note);
  if (map.axes.empty()) return html;
  const MapTable table = map.table(Naming::for_programs);
  html += "<div class=\"scroll\"><table class=\"verdict-map\"><tr>";
  for (const std::string& heading : table.header) html += element("th", heading);
  for (const MapRow& row : table.rows) {
    html += "</tr>\n<tr>" + element("th", row.label);
    for (const MapCell& cell : row.cells) {
      html += concat({"<td data-verdict=\"", cell.verdict, "\">", element("b", cell.verdict), " ",
                      cell.link.empty() ? "" : anchor(link_to(cell.link, base), cell.value),
                      small_print(cell.remark), "</td>"});
    }
  }
  return concat({html, "</tr></table></div>\n<figure>",
                 write_svg(map.figure(Naming::for_programs), "map-" + map.claim->id), "</figure>\n"});
}

std::string maps_section(const Study& paper, std::span<const VerdictMap> maps, std::string_view base) {
  std::string html;
  for (const VerdictMap& map : maps) html += map.paper == &paper ? map_html(map, base) : "";
  return html.empty() ? ""
                      : concat({"<h3>How robust they are</h3>\n<p>Each value links to its live experiment. "
                                "The checksum of all the points is ",
                                element("code", points_digest(maps)), ".</p>\n", html});
}

std::string claims_section(const Replication& replication, const Study& paper, std::vector<Finding> findings,
                           std::string_view base) {
  put_differences_first(findings);
  std::string html =
      concat({"<h2 id=\"", paper.id, "\">", escape_markup(paper.short_name), "</h2><p>",
              element("b", totals_by_standing(findings)), "</p><p>", escape_markup(paper.citation), " ",
              paper.address.empty() ? "" : anchor(paper.address, "Read the paper"), " ",
              paper.is_users ? kUsersClaims : "", "</p><div class=\"scroll\"><table class=\"claims\"><tr>"});
  for (const std::string& heading :
       std::array<std::string, 5>{"Claim", "Source", "Paper", values_heading(paper), "Verdict"})
    html += element("th", heading);
  html += "</tr>\n";
  for (const Finding& finding : findings)
    html += claim_row(finding, section_id(replication, finding.intact.job), base);
  return html + "</table></div>\n";
}

// It is folded, and is named after the first claim that rests on it, since several may share an experiment.
std::string experiment_section(const Job& job, const std::string& id, std::span<const Finding> findings,
                               std::string_view base) {
  std::string title;
  std::string claims;
  for (const Finding& finding : findings) {
    if (finding.intact.job != &job) continue;
    if (title.empty()) title = concat({finding.claim->source, ": ", finding.claim->statement});
    claims += element("li", finding.claim->statement);
  }
  if (title.empty()) return "";  // an alternative, a control, or another paper's
  std::string html =
      concat({"<details class=\"experiment\">", element("summary", title), "<p id=\"", id, "\">",
              anchor(write_link(job.document(), base), job.document().has_value(Role::script)
                                                           ? "The script's experiment"
                                                           : job.document().experiment().title),
              ", with the checksum ", element("code", job.digest()), ". These claims rest on it:</p><ul>",
              claims, "</ul>\n"});
  const Result result = job.result();
  for (const Figure& figure : result.figures)
    html += concat({"<figure>", write_svg(figure, concat({id, "-", figure.name})), "</figure>\n"});
  for (const Table& table : result.tables) html += table_html(readable_rows(table));
  for (const Note& note : result.notes) html += element("p", note.text);
  return concat({html, "<details><summary>Settings</summary>", element("pre", write_document(job.document())),
                 "</details></details>\n"});
}

std::string first_page(const Replication& replication, std::span<const Finding> findings) {
  std::string html = concat(
      {"<h1>Replication report</h1>\n<p>A ", replication.is_full() ? "full" : "quick", " check by Wayfield ",
       wayfield_version(), ". Any machine gets the same numbers, whose checksum is ",
       element("code", replication.digest()), ".</p>\n<p>", element("b", totals_by_standing(findings)),
       "</p>\n", table_html(totals_table(findings)), "<dl>"});
  for (const Term& term : claim_terms(replication.papers().front()->is_users))
    html += element("dt", term.word) + element("dd", term.meaning);
  html += "</dl>\n";
  for (const Study* paper : replication.papers()) {
    if (const std::string missing = replication.missing_data(*paper); !missing.empty())
      html += element("p", missing);
  }
  for (const std::string& note : replication.notes()) html += element("p", note);
  for (const Unscored& each : replication.unscored()) html += element("p", each.text());
  if (std::any_of(findings.begin(), findings.end(),
                  [](const Finding& each) { return value_to_quote(each).has_value(); }))
    html +=
        "<p>An interval that ended a check early is a little too hopeful. Where a row stopped early, quote "
        "the documented value, which is that of our full check.</p>\n";
  return html +
         "<p>Each claim links to its live experiment, and its source to the figures below. On each "
         "bar, the green stretch meets the criterion, and the dot and line are the value and its 95% "
         "interval.</p>\n";
}

}  // namespace

std::string write_report(const Replication& replication, std::string_view base,
                         std::span<const VerdictMap> maps) {
  const std::vector<Finding> findings = replication.findings();
  std::string contents;
  std::string sections;
  for (const Study* paper : replication.papers()) {
    std::vector<Finding> own = findings;
    std::erase_if(own, [&](const Finding& finding) { return finding.paper != paper; });
    if (own.empty()) continue;
    contents +=
        concat({"<li>", escape_markup(paper->short_name), ": ",
                anchor("#" + paper->id, counted(static_cast<int>(own.size()), "claim")), ", and ",
                anchor(concat({"#", paper->id, "-experiments"}), "the experiments behind them"), "</li>"});
    sections += concat({claims_section(replication, *paper, own, base), maps_section(*paper, maps, base),
                        "<h3 id=\"", paper->id, "-experiments\">The experiments behind ",
                        escape_markup(paper->short_name), "</h3>\n"});
    for (const Job* job : replication.jobs())
      sections += experiment_section(*job, section_id(replication, job), own, base);
  }
  return concat(
      {"<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
       "content=\"width=device-width, initial-scale=1\"><title>Wayfield replication "
       "report</title>\n<style>\n",
       asset("assets/report.css"), asset("assets/gauge.css"), asset("assets/verdict_map.css"),
       "</style></head><body>\n", first_page(replication, findings), "<nav><h2>Contents</h2><ul>", contents,
       "</ul></nav>\n", sections, "</body></html>\n"});
}

}  // namespace wayfield
