package oracle;

import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Set;

/** Spring downloads an XML schema that its jars lack. Here that is a failure, so results never depend on a network. */
final class Offline extends URLStreamHandler {

  private static final Set<String> REMOTE = Set.of("http", "https", "ftp");

  static void refuseRemoteUrls() {
    URL.setURLStreamHandlerFactory(protocol -> REMOTE.contains(protocol) ? new Offline() : null);
  }

  @Override
  protected URLConnection openConnection(URL url) throws IOException {
    throw new IOException("The oracle opens no remote URL: " + url);
  }
}
