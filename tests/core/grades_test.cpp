#include "support.hpp"
#include "teaching/roster.hpp"

namespace wayfield {
namespace {

MarkedFile marked(const char* name, const char* student, int points, const char* answers = "") {
  return {name, student, "lesson", answers, points, 3};
}

TEST(Grades, ACoursesNamesGiveTheIds) {
  for (const auto& [path, expected] :
       {std::pair{"Student_One_41_assignsubmission_file_/a_1_2_b.json", "41 Student_One"},
        {"x/学生_42_assignsubmission_file_work.json", "42 学生"},
        {"Participant_43_assignsubmission_onlinetext/onlinetext.html", "43 Participant"},
        {"studentfour_LATE_44_9001_work-1.json", "44 studentfour late"},
        {"a_1_2_b/studentfive_45_text.html", "45 studentfive"},
        {"studentsix_46_9002_all.zip/work.json", "46 studentsix"},
        {"smith_jones_ann_LATE_47_9003_w.json", "47 smith_jones_ann late"},
        {"hw_2027_01_pat.json", " "},
        {"lesson-Student-7.json", " "},
        {"_assignsubmission_", " "}}) {
    const Sender sender = sender_of(path).value_or(Sender{});
    EXPECT_EQ(concat({sender.id, " ", sender.name, sender.is_late ? " late" : ""}), expected) << path;
  }
}

TEST(Grades, EachStudentHasOneRowWithFlags) {
  const std::vector<MarkedFile> files{marked("one_1_7_a.json", "One", 1),
                                      marked("one_1_8_b.json", "One", 2),
                                      marked("two_2_900_a.json", " ", 3, "copied"),
                                      marked("x.json", "one", 0, "copied"),
                                      {"three_3_901_essay.pdf"}};
  Table table = students_table(grades_of(files));
  std::vector<std::string> rows;
  for (const auto& row : readable_rows(table))
    rows.push_back(join(std::array{row[0], row[1], row[2], row[6]}, "|"));
  EXPECT_EQ(rows, (std::vector<std::string>{
                      "Student|Id|Points|Flags",
                      "One|1|2|duplicate: the best of 2 files counts; duplicate name: as x",
                      "two|2|3|blank name; duplicate answers: as x",
                      "one|x|0|duplicate name: as 1; duplicate answers: as 2", "three|3|–|1 unread file"}));
}

std::vector<std::string> flagged(const std::vector<MarkedFile>& files) {
  std::vector<std::string> rows;
  for (const Grade& grade : grades_of(files))
    rows.push_back(concat({grade.student, "|", grade.id, "|", join(grade.flags, "; ")}));
  return rows;
}

TEST(Grades, DifferentNamesAreNeverOneStudent) {
  EXPECT_EQ(
      flagged({marked("lab_1_2_Bo.json", "Bo", 1), marked("lab_1_2_Cy.json", "Cy", 2),
               marked("lee_5_100_a.json", "Ann Lee", 1), marked("lee_5_101_b.json", "Jo Lee", 2),
               marked("lee_5_102_c.json", "lee, ann", 2)}),
      (std::vector<std::string>{"Bo|lab_1_2_Bo|", "Cy|lab_1_2_Cy|",
                                "lee, ann|5|duplicate: the best of 2 files counts; duplicate id: as Jo Lee",
                                "Jo Lee|5|duplicate id: as lee, ann"}));
}

TEST(Grades, ANameThatIsNotTheCoursesIsFlagged) {
  EXPECT_EQ(flagged({marked("Bo Q_107_assignsubmission_file/a.json", "José", 1)}).front(),
            "José|107|name differs: the course has Bo Q");
  for (const auto& [file, name] : {std::pair{"José Núñez_1_assignsubmission_file/a.json", "NUNEZ, jose"},
                                   {"Jose\u0301 N_1_assignsubmission_file/a.json", "JOSÉ"},
                                   {"王 伟_1_assignsubmission_file/a.json", "王伟"},
                                   {"Иван Ли_1_assignsubmission_file/a.json", "иван"},
                                   {"Participant_1_assignsubmission_file/a.json", "Ann"},
                                   {"zaklukasz_1_900_a.json", "Łukasz Żak"}})
    EXPECT_EQ(flagged({marked(file, name, 1)}).front(), concat({name, "|1|"}));
}

TEST(Roster, AHandInForAnotherLessonChangesNobodysGrade) {
  const Roster sheet("Identifier,Grade,Maximum Grade\n1,,30\n2,,30\n3,,30\n");
  std::vector<MarkedFile> files{{"c_3_900_a.json", "C", "stray", "", 5, 5}, marked("a_1_901_a.json", "A", 3)};
  EXPECT_TRUE(
      refuses([&] { filled_roster(sheet, grades_of(files), ""); }, "lesson (1 student), stray (1 student)"));
  files.push_back(marked("b_2_902_a.json", "B", 2));
  files.push_back(marked("d_4_903_a.json", "D", 2));
  files.push_back({"a_1_904_a.json", "A", "stray", "", 5, 5});
  const FilledRoster roster = filled_roster(sheet, grades_of(files), "");
  EXPECT_TRUE(roster.csv.ends_with("1,30,30\n2,20,30\n3,,30\n")) << roster.csv;
  EXPECT_EQ(roster.notes.back(), "Left out, since the hand-in is for another lesson: C (3).");
  EXPECT_EQ(flagged(files).at(1), "A|1|other lesson: stray");
}

std::string filled(const std::string& sheet, const std::string& heading = "") {
  const std::vector<MarkedFile> files{marked("A_7_assignsubmission_file_/a.json", "A", 2),
                                      marked("b.json", "Student B", 3)};
  return filled_roster(Roster(sheet), grades_of(files), heading).csv;
}

TEST(Roster, MoodlesWorksheetGetsScaledGradesAndKeepsTheRest) {
  EXPECT_EQ(
      filled("Identifier;Full name;Grade;Maximum Grade;Last modified (grade)\r\nParticipant 7;=É;;10,00;-\r\n"
             "Participant 17;C;;10,00;-\r\nParticipant 8;Student B;1;10,00;-\r\n"),
      "\xEF\xBB\xBFIdentifier;Full name;Grade;Maximum Grade;Last modified (grade)\nParticipant "
      "7;'=É;6,67;10,00;-\n"
      "Participant 17;C;;10,00;-\nParticipant 8;Student B;10;10,00;-\n");
  EXPECT_TRUE(refuses([] { filled("Identifier,Grade\nParticipant 9,\n"); }, "None of these students"));
  EXPECT_TRUE(refuses([] { filled("Title,\nIdentifier,Grade\nParticipant 7,\n"); }, "first row"));
}

TEST(Roster, NoOtherAssignmentOfCanvasIsWrittenOver) {
  const std::string sheet =
      "Student,ID,Section,Quiz (5)\n    Points Possible,,,6\n\"A, Student\",7,1,\n\"B, Student\",8,1,";
  EXPECT_TRUE(filled(sheet).ends_with("7,1,4\n\"B, Student\",8,1,6\n"));
  EXPECT_EQ(filled(sheet + "5"),
            "Student,ID,Section,Quiz (5),lesson\nPoints Possible,,,6,3\n\"A, Student\",7,1,,2\n\"B, "
            "Student\",8,1,5,3\n");
  EXPECT_EQ(filled(sheet + "5", "quiz"), filled(sheet));
  EXPECT_TRUE(refuses([&] { filled(sheet, "Lab"); }, "Unknown column 'Lab'"));
}

}  // namespace
}  // namespace wayfield
