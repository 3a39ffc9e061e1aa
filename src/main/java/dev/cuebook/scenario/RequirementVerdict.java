package dev.cuebook.scenario;

/**
 * What a run showed about one requirement.
 *
 * @param proven whether the requirement was seen to fail, given a faulty player or an invalid example
 * @param proof one sentence that says how, or why not; empty where no proof is called for
 */
public record RequirementVerdict(Status status, boolean proven, String proof) {}
