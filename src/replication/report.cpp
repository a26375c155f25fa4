#include "replication/report.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "base/text.hpp"
#include "figure/svg.hpp"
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

std::string table_html(const Table& table) {
  std::string html = "<div class=\"scroll\"><table>\n";
  std::string_view tag = "th";
  for (const auto& row : readable_rows(table)) {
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

std::string claim_row(const Finding& finding, std::string_view section, std::string_view base) {
  const Claim& claim = *finding.claim;
  const std::string notes = claim.notes();
  const std::string_view verdict = verdict_name(finding.intact.verdict);
  const std::string control =
      finding.ablated
          ? concat({"<small>", anchor(write_link(finding.ablated_job->document(), base), "Control"), ": ",
                    verdict_name(finding.ablated->verdict), "</small>"})
          : "";
  return concat({"<tr><td>", anchor(write_link(finding.job->document(), base), claim.statement),
                 notes.empty() ? "" : element("small", notes), "</td><td>",
                 anchor(concat({"#", section}), claim.source), "</td>", element("td", claim.paper_value),
                 "<td>", element("b", finding.intact.text()),
                 element("small", concat({claim.measure, "; needs ", claim.needs()})),
                 "</td><td><span class=\"", verdict, "\">", verdict, "</span>",
                 element("small", standing_text(claim)), control, "</td></tr>\n"});
}

std::string paper_section(const Replication& replication, const Study& paper, std::vector<Finding> findings,
                          std::string_view base) {
  std::erase_if(findings, [&](const Finding& finding) { return finding.paper != &paper; });
  if (findings.empty()) return "";
  std::string html = concat({element("h2", paper.short_name), "<p>",
                             element("b", totals_by_standing(findings)), "</p>", element("p", paper.citation),
                             "<div "
                             "class=\"scroll\"><table><tr><th>Claim</th><th>Source</th><th>Paper</"
                             "th><th>Ours</th><th>Verdict</th></tr>\n"});
  for (const Finding& finding : findings)
    html += claim_row(finding, section_id(replication, finding.job), base);
  return html + "</table></div>\n";
}

std::string experiment_section(const Job& job, const std::string& id, std::span<const Finding> findings,
                               std::string_view base) {
  std::vector<std::string> claims;
  for (const Finding& finding : findings) {
    if (finding.job == &job) claims.push_back(finding.claim->id);
  }
  if (claims.empty()) return "";  // an alternative or a control
  std::string html =
      concat({"<section id=\"", id, "\">", element("h2", job.document().experiment().title), "<p>For ",
              escape_markup(join(claims, ", ")), ". Digest ", element("code", job.digest()), ". ",
              anchor(write_link(job.document(), base), "Open this experiment"), "</p>\n"});
  const Result result = job.result();
  for (const Figure& figure : result.figures)
    html += concat({"<figure>", write_svg(figure, concat({id, "-", figure.name})), "</figure>\n"});
  for (const Table& table : result.tables) html += table_html(table);
  for (const Note& note : result.notes) html += element("p", note.text);
  return concat({html, "<details><summary>Settings</summary>", element("pre", write_document(job.document())),
                 "</details></section>\n"});
}

}  // namespace

std::string write_report(const Replication& replication, std::string_view base) {
  const std::vector<Finding> findings = replication.findings();
  std::string html =
      concat({"<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
              "content=\"width=device-width, initial-scale=1\"><title>Wayfield replication "
              "report</title>\n<style>\n",
              asset("assets/report.css"), "</style></head><body>\n<h1>Replication report</h1>\n<p>",
              element("b", totals_by_standing(findings)), "</p>\n", element("p", kClaimTerms), "<p>Wayfield ",
              wayfield_version(), ", ", replication.options().is_full ? "full" : "quick", " check, digest ",
              element("code", replication.digest()), ". Each claim links to its live experiment.</p>\n"});
  for (const Study* paper : replication.papers()) html += paper_section(replication, *paper, findings, base);
  for (const Job* job : replication.jobs())
    html += experiment_section(*job, section_id(replication, job), findings, base);
  return html + "</body></html>\n";
}

}  // namespace wayfield
