package dev.cuebook.scenario;

/**
 * What a run showed about one requirement.
 *
 * @param proven whether the requirement was seen to fail, given the simulator's fault or an invalid example
 * @param proof one sentence that says how, or why not; empty where no proof is called for
 */
public record RequirementVerdict(Status status, boolean proven, String proof) {

    public static RequirementVerdict withoutProof(Status status) {
        return new RequirementVerdict(status, false, "");
    }

    static RequirementVerdict proven(String how) {
        return new RequirementVerdict(Status.PASSED, true, how);
    }

    static RequirementVerdict unproven(String why) {
        return new RequirementVerdict(Status.PASSED, false, why);
    }

    RequirementVerdict with(Status other) {
        return new RequirementVerdict(other, proven, proof);
    }
}
