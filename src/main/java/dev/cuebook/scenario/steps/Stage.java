package dev.cuebook.scenario.steps;

import dev.cuebook.player.Faults;
import dev.cuebook.player.Item;
import dev.cuebook.player.Order;
import dev.cuebook.player.Simulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** One scenario's players, on one clock, and the playlist that is being set up for the latest of them. */
public final class Stage {
    final List<Item> playlist = new ArrayList<>();
    boolean preload;

    private final UnaryOperator<List<ObjectNode>> fault;
    private final List<Simulator> players = new ArrayList<>(List.of(new Simulator(Simulator.EPOCH, 0)));
    private boolean loaded;
    private int items;

    public Stage(@Nullable String fault) {
        this.fault = Faults.named(fault);
    }

    Simulator player() {
        return players.get(players.size() - 1);
    }

    void add(Item.Kind kind, long duration) {
        if (loaded) {
            playlist.clear();
            loaded = false;
        }
        playlist.add(new Item(items++, kind, duration, Set.of()));
    }

    void addPlayer() {
        players.add(new Simulator(player().now(), players.size()));
    }

    /** The item that was named last. */
    Item item() {
        if (playlist.isEmpty()) {
            throw new AssertionError(
                    "there is nothing to play; begin with a step such as 'Given an on-demand stream of 10 minutes'");
        }
        return playlist.get(playlist.size() - 1);
    }

    /** Loads the playlist if that has not happened yet, and waits until the player is ready. */
    void open() {
        if (!loaded) {
            item();
            player().tell(new Order.Load(List.copyOf(playlist), preload));
            loaded = true;
        }
        pass(player().untilReady());
    }

    void tell(Order order) {
        open();
        player().tell(order);
        open();
    }

    void pass(long millis) {
        players.forEach(player -> player.pass(millis));
    }

    List<ObjectNode> sent() {
        return fault.apply(players.stream()
                .flatMap(player -> player.sent().stream())
                .sorted(Comparator.comparingLong(
                        event -> event.path("timestamp").asLong()))
                .toList());
    }

    /** Closes the players, and returns all that they sent. */
    public List<String> finish() {
        players.forEach(player -> player.tell(Order.Simple.CLOSE));
        return sent().stream().map(ObjectNode::toString).toList();
    }
}
