import dev.cuebook.api.Cuebook;
import dev.cuebook.api.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public class ApiUser {
    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        Cuebook shop = Cuebook.project(folder.resolve("shop"));
        List<String> open = Files.readAllLines(folder.resolve("captures/open.jsonl"));
        String batch = String.join(",", open);

        show("list", shop.check(open));
        show("array", shop.complete().check(List.of("[" + batch + "]")));
        show("batch", shop.partial().check(List.of("{\"events\": [" + batch + "]}")));
        show("warning", shop.check(folder.resolve("captures/warning.jsonl")));
        show("two files", shop.check(folder.resolve("captures/export.json"), folder.resolve("captures/open.jsonl")));
        show("folder", Cuebook.project(folder.resolve("rpc")).check(folder.resolve("captures/calls")));
        System.out.println("missing file " + refuses(() -> shop.check(folder.resolve("missing.jsonl"))));
        System.out.println("no specification " + refuses(() -> Cuebook.project(folder.resolve("captures"))));
    }

    private static void show(String name, Verdict verdict) {
        System.out.println(name + " " + verdict.passed() + " " + holds(verdict::assertPassed) + " "
                + holds(verdict::assertPassedStrictly));
        for (Verdict.Finding finding : verdict.findings()) {
            if (!finding.level().equals("note")) {
                System.out.println("  " + Path.of(finding.file()).getFileName() + ":" + finding.line() + " "
                        + finding.level() + " " + finding.rule() + " " + finding.pointer());
            }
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

    private static boolean refuses(Runnable job) {
        try {
            job.run();
            return false;
        } catch (IllegalArgumentException e) {
            return true;
        }
    }
}
