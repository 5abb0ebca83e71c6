package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.fetch.Fetches.DAY;
import static ppp.app.fetch.Fetches.names;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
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

class FtpTest {
    private static final String CLOCKS = TinyProducts.name("COD0MGXFIN", DAY, "30S_CLK.CLK");

    @TempDir
    Path folder;

    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final ListenerFactory listener = new ListenerFactory();
    private volatile int cutsLeft;
    private volatile int closedEpsvPort;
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
        assertThat(fetches.log.toString()).containsOnlyOnce("warning: ").contains("needs a login");
        assertThat(commands).containsOnlyOnce("USER");
        assertThat(fetches.fetch("ftp://member:secret@" + place).missing()).isEmpty();
    }

    @Test
    void ftpsNeedsATrustedCertificateAndAnotherArchiveStepsInWithout() throws Exception {
        TestCertificate certificate = TestCertificate.createIn(folder);
        SslConfigurationFactory tls = new SslConfigurationFactory();
        tls.setKeystoreFile(certificate.store().toFile());
        tls.setKeystorePassword(TestCertificate.PASSWORD);
        listener.setSslConfiguration(tls.createSslConfiguration());
        String url = "ftps://" + start("anonymous");

        try (HttpArchive other = new HttpArchive()) {
            other.files.putAll(TinyProducts.day("COD0OPSFIN", DAY, "IGS20"));
            other.files.put("igs20.atx.gz", TinyProducts.antennas());
            assertThat(fetches.fetch(url, other.url()).lines()).containsEntry(DAY, "COD0OPSFIN");
        }
        assertThat(fetches.log.toString())
                .containsOnlyOnce("its certificate is not trusted")
                .contains("-Djavax.net.ssl.trustStore=");
        assertThat(commands).doesNotContain("USER");

        assertThat(names(certificate.whileTrusted(() -> fetches.fetch(url))))
                .as(fetches.log.toString())
                .contains(CLOCKS);
        assertThat(commands).contains("PROT");
    }

    @Test
    void pasvStepsInWhereTheEpsvPortCannotBeReached() throws Exception {
        try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closedEpsvPort = unused.getLocalPort();
        }

        assertThat(names(fetches.fetch("ftp://" + start("anonymous")))).hasSize(4);
        assertThat(commands).containsOnlyOnce("EPSV").contains("PASV");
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
            if (closedEpsvPort > 0 && request.getCommand().equals("EPSV")) {
                session.write(new DefaultFtpReply(229, "Entering passive mode (|||" + closedEpsvPort + "|)"));
                return FtpletResult.SKIP;
            }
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
