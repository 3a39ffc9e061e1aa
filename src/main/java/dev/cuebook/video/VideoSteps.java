package dev.cuebook.video;

/** The steps about video players, and the means to run them. */
public final class VideoSteps {}
