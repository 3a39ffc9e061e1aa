package dev.cuebook.video.steps;

import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.When;

/** The steps that set up a playlist, and act as the viewer or the network. */
public final class ViewerSteps {
    private static final long WINDOW = 1_800_000;

    private final ScenarioContext context;

    ViewerSteps(ScenarioContext context) {
        this.context = context;
    }

    @Given("an on-demand stream of {duration}")
    public void onDemand(long millis) {
        context.add(MediaItem.StreamType.ON_DEMAND, millis);
    }

    @Given("a live stream")
    public void live() {
        context.add(MediaItem.StreamType.LIVE, WINDOW);
    }

    @Given("a DVR stream with a window of {duration}")
    public void dvr(long millis) {
        context.add(MediaItem.StreamType.DVR, millis);
    }

    @Given("it is loaded by identifier")
    public void byIdentifier() {
        context.addTrait(MediaItem.Trait.IDENTIFIER);
    }

    @Given("it is loaded by address")
    public void byAddress() {
        context.addTrait(MediaItem.Trait.ADDRESS);
    }

    @Given("it needs a token")
    public void token() {
        context.addTrait(MediaItem.Trait.TOKEN);
    }

    @Given("it is protected by DRM")
    public void drm() {
        context.addTrait(MediaItem.Trait.DRM);
    }

    @Given("its playlist has dates")
    public void dates() {
        context.addTrait(MediaItem.Trait.DATES);
    }

    @Given("its metadata cannot be fetched")
    public void noMetadata() {
        context.addTrait(MediaItem.Trait.NO_METADATA);
    }

    @Given("it is blocked")
    public void blocked() {
        context.addTrait(MediaItem.Trait.BLOCKED);
    }

    @Given("it cannot be found")
    public void notFound() {
        context.addTrait(MediaItem.Trait.NOT_FOUND);
    }

    @Given("preloading is on")
    public void preload() {
        context.enablePreloading();
    }

    @Given("tracking is switched off")
    public void noTracking() {
        context.player().tell(new PlayerCommand.Tracking(false));
    }

    @Given("a second player")
    public void anotherPlayer() {
        context.addPlayer();
    }

    @Given("the audio is set to {string}")
    public void audio(String language) {
        context.player().tell(new PlayerCommand.Audio(language));
    }

    @Given("subtitles are set to {string}")
    public void subtitles(String language) {
        context.player().tell(new PlayerCommand.Subtitles(language));
    }

    @Given("subtitles are switched off")
    public void noSubtitles() {
        context.player().tell(new PlayerCommand.Subtitles(null));
    }

    @Given("playback moves to AirPlay")
    public void toAirplay() {
        context.player().tell(new PlayerCommand.Show(PlayerCommand.Output.AIRPLAY));
    }

    @Given("playback moves to picture in picture")
    public void toPictureInPicture() {
        context.player().tell(new PlayerCommand.Show(PlayerCommand.Output.PICTURE_IN_PICTURE));
    }

    @Given("playback moves to the background")
    public void toBackground() {
        context.player().tell(new PlayerCommand.Show(PlayerCommand.Output.BACKGROUND));
    }

    @Given("playback moves to the screen")
    public void toScreen() {
        context.player().tell(new PlayerCommand.Show(PlayerCommand.Output.SCREEN));
    }

    @When("(the viewer )opens it")
    public void open() {
        context.open();
    }

    @When("(the viewer )plays for {duration}")
    public void play(long millis) {
        during(PlayerCommand.Simple.PLAY, millis);
    }

    @When("(the viewer )pauses for {duration}")
    public void pause(long millis) {
        during(PlayerCommand.Simple.PAUSE, millis);
    }

    @When("(the viewer )waits for {duration}")
    public void waitFor(long millis) {
        context.open();
        context.pass(millis);
    }

    @When("(the viewer )seeks to {duration}")
    public void seek(long millis) {
        context.tell(new PlayerCommand.Seek(millis));
    }

    @When("(the viewer )sets the speed to {double}")
    public void speed(double rate) {
        context.tell(new PlayerCommand.Rate(rate));
    }

    @When("(the viewer )skips to the next item")
    public void next() {
        context.tell(PlayerCommand.Simple.NEXT);
    }

    @When("(the viewer )starts it again")
    public void restart() {
        context.tell(PlayerCommand.Simple.RESTART);
    }

    @When("(the viewer )closes the player")
    public void close() {
        context.tell(PlayerCommand.Simple.CLOSE);
    }

    @When("playback stalls for {duration}")
    public void stall(long millis) {
        stayStalled(millis);
        recover();
    }

    /** The stall goes on, until playback recovers or the viewer seeks, skips or leaves. */
    @When("playback stays stalled for {duration}")
    public void stayStalled(long millis) {
        during(PlayerCommand.Simple.STALL, millis);
    }

    @When("playback recovers")
    public void recover() {
        context.tell(PlayerCommand.Simple.RESUME);
    }

    @When("the bitrate switches to {int}")
    public void bitrate(int bits) {
        context.tell(new PlayerCommand.Bitrate(bits));
    }

    @When("{int} frames are dropped")
    public void drop(int count) {
        context.tell(new PlayerCommand.DropFrames(count));
    }

    @When("the live stream closes")
    public void endLive() {
        context.tell(PlayerCommand.Simple.END_LIVE);
    }

    @When("a warning occurs")
    public void warn() {
        context.tell(PlayerCommand.Simple.WARN);
    }

    @When("the network is lost")
    public void loseNetwork() {
        context.tell(PlayerCommand.Simple.LOSE_NETWORK);
    }

    @When("the network returns")
    public void regainNetwork() {
        context.tell(PlayerCommand.Simple.REGAIN_NETWORK);
    }

    private void during(PlayerCommand command, long millis) {
        context.tell(command);
        context.pass(millis);
    }
}
