package dev.cuebook.site.navigation;

import dev.cuebook.markdown.SitePaths;
import dev.cuebook.site.view.PageView.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The sidebar of a site that has written none: a folder's first page, its other pages, then its folders. */
public final class FolderMenu {
    private final Map<String, Item> pages = new TreeMap<>();
    private final Map<String, FolderMenu> folders = new TreeMap<>();
    private final String name;
    private @Nullable Item index;

    private FolderMenu(String name) {
        this.name = name;
    }

    /**
     * A menu that follows the folders.
     *
     * @param titles by path in the site
     */
    public static List<Item> of(Map<String, String> titles) {
        var top = new FolderMenu("");
        titles.forEach(top::add);
        List<Item> items = top.entries();
        if (top.index != null) {
            items.add(0, top.index);
        }
        return items;
    }

    private void add(String path, String title) {
        FolderMenu folder = this;
        String[] steps = path.split("/");
        for (int i = 0; i < steps.length - 1; i++) {
            String step = steps[i];
            folder = folder.folders.computeIfAbsent(sortKey(step), key -> new FolderMenu(step));
        }
        String file = steps[steps.length - 1];
        var item = new Item(title, SitePaths.encode(path), false, List.of());
        if (file.equals("index.html")) {
            folder.index = item;
        } else {
            folder.pages.put(sortKey(file.substring(0, file.lastIndexOf('.'))), item);
        }
    }

    private List<Item> entries() {
        List<Item> items = new ArrayList<>(pages.values());
        for (FolderMenu folder : folders.values()) {
            Item first = folder.index;
            items.add(
                    first == null
                            ? new Item(folder.label(), null, false, folder.entries())
                            : new Item(first.title(), first.href(), false, folder.entries()));
        }
        return items;
    }

    private String label() {
        int initial = name.offsetByCodePoints(0, 1);
        return name.substring(0, initial).toUpperCase(Locale.ROOT)
                + name.substring(initial).replace('-', ' ').replace('_', ' ');
    }

    /** Orders names as people do: whatever their case, and 2 before 10. */
    private static String sortKey(String name) {
        var key = new StringBuilder();
        int at = 0;
        while (at < name.length()) {
            int end = at;
            while (end < name.length() && Character.isDigit(name.charAt(end))) {
                end++;
            }
            if (end > at) {
                key.append('0').append((char) (end - at)).append(name, at, end);
            } else {
                key.append(Character.toLowerCase(name.charAt(end++)));
            }
            at = end;
        }
        return key.append('\0').append(name).toString();
    }
}
