package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.fetch.Fetches.DAY;
import static ppp.app.fetch.Fetches.names;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.ftplet.DefaultFtpReply;
import org.apache.ftpserver.ftplet.DefaultFtplet;
import org.apache.ftpserver.ftplet.FtpException;
import org.apache.ftpserver.ftplet.FtpRequest;
import org.apache.ftpserver.ftplet.FtpSession;
import org.apache.ftpserver.ftplet.FtpletResult;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.install.Programs;

class FtpTest {
    private static final String CLOCKS = TinyProducts.name("COD0MGXFIN", DAY, "30S_CLK.CLK");
    private static final String KEY_PASSWORD = "only-a-test";

    @TempDir
    Path folder;

    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final ListenerFactory listener = new ListenerFactory();
    private volatile int cutsLeft;
    private FtpServer server;
    private Fetches fetches;

    @BeforeEach
    void publishOneDay() throws IOException {
        Path week = Files.createDirectories(folder.resolve("pub/2300"));
        for (Map.Entry<String, byte[]> file :
                TinyProducts.day("COD0MGXFIN", DAY, "IGS20").entrySet()) {
            Files.write(week.resolve(file.getKey()), file.getValue());
        }
        Files.write(week.resolve("igs20.atx.gz"), TinyProducts.antennas());
        fetches = new Fetches(folder.resolve("cache"));
    }

    @AfterEach
    void stop() {
        server.stop();
    }

    @Test
    void oneAnonymousLoginServesAllFilesAndTheSecondRunNeedsNone() throws Exception {
        String url = "ftp://" + start("anonymous");

        assertThat(names(fetches.fetch(url))).hasSize(4).contains(CLOCKS);
        assertThat(commands).containsOnlyOnce("USER");
        commands.clear();
        assertThat(names(fetches.fetch(url))).hasSize(4);
        assertThat(commands).isEmpty();
    }

    @Test
    void aTransferThatBreaksOffIsRetriedOnANewConnection() throws Exception {
        cutsLeft = 2;
        Selection selection = fetches.fetch("ftp://" + start("anonymous"));

        assertThat(selection.files().get(new Wanted(Product.CLOCKS, "COD0MGXFIN", DAY)))
                .hasSameBinaryContentAs(folder.resolve("pub/2300").resolve(CLOCKS));
        assertThat(commands).filteredOn("USER"::equals).hasSize(3);
    }

    @Test
    void aServerThatNeedsALoginIsToldOnceAndTakesOneFromTheAddress() throws Exception {
        String place = start("member");

        assertThat(fetches.fetch("ftp://" + place).missing()).containsExactly("orbits of 2024-02-04");
        assertThat(fetches.log.toString()).containsOnlyOnce("needs a login");
        assertThat(commands).containsOnlyOnce("USER");
        assertThat(fetches.fetch("ftp://member:secret@" + place).missing()).isEmpty();
    }

    @Test
    void ftpsNeedsATrustedCertificate() throws Exception {
        Path keys = folder.resolve("keys.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Programs.run(
                folder,
                Map.of(),
                List.of(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        KEY_PASSWORD));
        SslConfigurationFactory tls = new SslConfigurationFactory();
        tls.setKeystoreFile(keys.toFile());
        tls.setKeystorePassword(KEY_PASSWORD);
        listener.setSslConfiguration(tls.createSslConfiguration());
        String url = "ftps://" + start("anonymous");

        assertThat(fetches.fetch(url).files()).isEmpty();
        assertThat(commands).doesNotContain("USER");

        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.toFile(), KEY_PASSWORD.toCharArray()));
        SSLContext trusting = SSLContext.getInstance("TLS");
        trusting.init(null, trust.getTrustManagers(), null);
        SSLContext original = SSLContext.getDefault();
        SSLContext.setDefault(trusting);
        try {
            assertThat(names(fetches.fetch(url))).as(fetches.log.toString()).hasSize(4);
            assertThat(commands).contains("PROT");
        } finally {
            SSLContext.setDefault(original);
        }
    }

    /** Starts a server with one user, and returns its products' address without a protocol. */
    private String start(String userName) throws FtpException {
        BaseUser user = new BaseUser();
        user.setName(userName);
        user.setPassword("secret");
        user.setHomeDirectory(folder.toString());
        FtpServerFactory factory = new FtpServerFactory();
        factory.getUserManager().save(user);
        factory.getFtplets().put("witness", new Witness());
        listener.setServerAddress("127.0.0.1");
        listener.setPort(0);
        factory.addListener("default", listener.createListener());
        server = factory.createServer();
        server.start();
        return "127.0.0.1:" + factory.getListener("default").getPort() + "/pub/{week}";
    }

    private final class Witness extends DefaultFtplet {
        @Override
        public FtpletResult beforeCommand(FtpSession session, FtpRequest request) throws FtpException, IOException {
            commands.add(request.getCommand());
            if (!request.getRequestLine().endsWith(CLOCKS) || cutsLeft == 0) {
                return FtpletResult.DEFAULT;
            }
            cutsLeft--;
            session.write(new DefaultFtpReply(150, "here it comes"));
            try {
                byte[] start = Arrays.copyOf(
                        Files.readAllBytes(folder.resolve("pub/2300").resolve(CLOCKS)), 40);
                session.getDataConnection().openConnection().transferToClient(session, new ByteArrayInputStream(start));
            } catch (Exception e) {
                throw new FtpException(e);
            }
            return FtpletResult.DISCONNECT;
        }
    }
}
