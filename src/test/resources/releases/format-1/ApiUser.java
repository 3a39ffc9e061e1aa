import dev.cuebook.api.Cuebook;
import dev.cuebook.api.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public class ApiUser {
    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        Path capture = folder.resolve("collected.jsonl");
        List<String> start = Files.readAllLines(capture).subList(0, 1);
        Cuebook own = Cuebook.project(folder.resolve("project"));

        show("capture", own.check(capture));
        show("open", own.check(start));
        show("complete", own.complete().check(start));
        show("partial", own.partial().check(start));
        show("monitoring", Cuebook.monitoring().check(start));
        try {
            own.check(List.of());
        } catch (IllegalArgumentException e) {
            System.out.println("nothing to judge");
        }
    }

    private static void show(String name, Verdict verdict) {
        System.out.println(name + " " + verdict.passed() + " " + holds(verdict::assertPassed) + " "
                + holds(verdict::assertPassedStrictly));
        for (Verdict.Finding finding : verdict.findings()) {
            System.out.println("  " + Path.of(finding.file()).getFileName() + ":" + finding.line() + " " + finding.level()
                    + " " + finding.rule() + " " + finding.session() + " " + finding.pointer() + " "
                    + verdict.toString().contains(finding.rule()) + " " + finding.message().isEmpty());
        }
    }

    private static boolean holds(Runnable assertion) {
        try {
            assertion.run();
            return true;
        } catch (AssertionError e) {
            return false;
        }
    }
}
