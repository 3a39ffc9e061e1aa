package host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** A class loader that, like Robolectric's, defines classes from their bytes and gives them no code source. */
public final class WithoutCodeSource extends URLClassLoader {
    private WithoutCodeSource(URL... path) {
        super(path, getPlatformClassLoader());
    }

    /** Takes the jar and the folder of traces. Robolectric makes a loader for each Android version, so there are two. */
    public static void main(String[] args) throws Exception {
        URL jar = Path.of(args[0]).toUri().toURL();
        URL classes = WithoutCodeSource.class.getResource("/");
        for (int i = 0; i < 2; i++) {
            new WithoutCodeSource(jar, classes)
                    .loadClass("host.ApiUser")
                    .getMethod("run", Path.class)
                    .invoke(null, Path.of(args[1]));
        }
        org.slf4j.LoggerFactory.getLogger("host").info("still logging");
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
