package girderwatch.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** A private certificate authority, made with OpenSSL as an operator would: {@code NAME.crt} and {@code NAME.key}. */
public record Authority(Path folder, String name) {
    private static final String NEW_KEY = "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out ";

    public static Authority create(Path folder, String name) throws Exception {
        Authority authority = new Authority(folder, name);
        authority.openssl(NEW_KEY + name + ".key");
        authority.openssl("req -x509 -key %1$s.key -subj /CN=%1$s -days 3650 -out %1$s.crt".formatted(name));
        return authority;
    }

    public Path certificate() {
        return folder.resolve(name + ".crt");
    }

    /** A certificate for a year, for the key {@code SUBJECT.key}, which is made if it is not there. */
    public Path issue(String subject, String extension) throws Exception {
        if (!Files.exists(folder.resolve(subject + ".key"))) {
            openssl(NEW_KEY + subject + ".key");
        }
        openssl(("req -x509 -key %1$s.key -subj /CN=%1$s -CA %2$s.crt -CAkey %2$s.key -days 365 -config /dev/null"
                        + " -addext %3$s -out %1$s.crt")
                .formatted(subject, name, extension));
        return folder.resolve(subject + ".crt");
    }

    public Path client(String subject) throws Exception {
        return issue(subject, "extendedKeyUsage=clientAuth");
    }

    public Authority intermediate(String subject) throws Exception {
        issue(subject, "basicConstraints=critical,CA:true");
        return new Authority(folder, subject);
    }

    /** Runs OpenSSL in the folder. */
    public void openssl(String words) throws Exception {
        Tool.run(folder, Needs.program("openssl"), (Object[]) words.split(" ", -1));
    }
}
