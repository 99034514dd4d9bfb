package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pawl.cli.CommandTestBase.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command {@code config migrate}, on files whose result is written out. In a table, ~ stands for a line break. */
class ConfigMigrateTest extends ConfigTestBase {
    private void assertMigrates(String name, String before, String after) throws IOException {
        write(name, before);
        assertThat(config("migrate " + name + " --classpath").ok()).contains("Older builds cannot read the result");
        assertThat(read(name)).isEqualTo(after);
        assertThat(config("migrate " + name).ok()).isEqualTo("There is nothing to migrate.\n");
        assertThat(config("check " + name + " --strict").exitCode()).isEqualTo(0);
    }

    @Test
    void yamlKeepsItsCommentsItsQuotesAndItsOrder() throws IOException {
        assertMigrates("a.yml", """
                # 🛒 Ours.
                shop:
                    timeout-seconds:   "45"   # a slow bank
                    pool-size: 8 # measured
                    http:  # for browsers
                        port: 81

                        user-agent: >
                            one
                            two
                    mail:
                        # Who signs.
                        sender: |
                            you
                    db-host: db # the primary
                    db-port: 1 # its port
                    delays-millis:
                    - 1500 # first
                    - 60000
                    peer-list: x;y
                other: {shop: 1}
                """, """
                # 🛒 Ours.
                shop:
                    timeout-millis:   "45000"   # a slow bank
                    pool:
                        size: 8 # measured
                    web:  # for browsers
                        port: 81

                        user-agent: >
                            one
                            two
                        # Who signs.
                    mail-from: |
                        you
                    db-address: db:1 # the primary
                    # its port
                    delays:
                    - 1500ms # first
                    - 1m
                    peers: [x, "y"]
                other: {shop: 1}
                """);
    }

    @Test
    void jsonKeepsItsLayout() throws IOException {
        assertMigrates("a.json", """
                {
                \t// Ours.
                \t"shop": {
                \t\t"dbHost": "db",
                \t\t"poolSize": 8,
                \t\t"pause" : 90,
                \t\t"mail": {
                \t\t\t"sender": "you"
                \t\t},
                \t\t"limitsKb": {"a.b": 1, "c": 2},
                \t\t"idleSeconds": -1,
                \t\t"dbPort": 1
                \t}
                }""", """
                {
                \t// Ours.
                \t"shop": {
                \t\t"dbAddress": "db:1",
                \t\t"pool": {
                \t\t\t"size": 8
                \t\t},
                \t\t"pause" : "90s",
                \t\t"mailFrom": "you",
                \t\t"limitsBytes": {"a.b": 1024, "c": 2048},
                \t\t"idle": null
                \t}
                }""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.properties | shop.timeout_seconds : 45  ~#x       | shop.timeout_millis : 45000  ~#x
            a.properties | shop.TimeoutSeconds 45               | shop.TimeoutMillis 45000
            a.properties | SHOP_TIMEOUTSECONDS=45               | SHOP_TIMEOUTMILLIS=45000
            a.properties | shop.maxTries=${TRIES:4}             | shop.maxRetries=${TRIES:4}
            a.properties | shop.max-tries=${SHOP_MAX_TRIES}     | shop.max-retries=${SHOP_MAX_TRIES}
            a.properties | shop.maxTries=4~shop.maxRetries=4~   | shop.maxRetries=4~
            a.properties | shop.budget=1~shop.max-tries=4       | shop.budget-cents=100~shop.max-retries=4
            a.properties | shop.budget=1~spring.a-b=4           | shop.budgetCents=100~spring.a-b=4
            a.properties | shop.peerList=a;\\~  b               | shop.peers=a,b
            a.properties | shop.peerList=a,b;c\\\\d              | shop.peers[0]=a,b~shop.peers[1]=c\\\\d
            a.properties | shop.delaysMillis=1000, 20           | shop.delays=1s, 20ms
            a.properties | shop.limitsKb[a\\:b]=1~shop.limitsKb.c=2 | shop.limitsBytes[a\\:b]=1024~shop.limitsBytes.c=2048
            a.properties | shop.idleSeconds=-1                  | shop.idle=
            a.properties | shop.dbPort=1~x=y~shop.dbHost=db~    | shop.dbAddress=db:1~x=y~
            .env         | export SHOP_DISABLE_CACHE='yes' # no | export SHOP_ENABLE_CACHE='false' # no
            .env         | SHOP_DELAYS_MILLIS_0=5~A="x~y"       | SHOP_DELAYS_0=5ms~A="x~y"
            .env         | SHOP_LIMITSKB_A=1                    | SHOP_LIMITSBYTES_A=1024
            .env         | SHOP_PEER_LIST="a b;c"               | SHOP_PEERS="a b,c"
            .env         | SHOP_MAX_TRIES~SHOP_BUDGET=1         | SHOP_MAX_RETRIES~SHOP_BUDGET_CENTS=100
            a.yml        | shop.pool-size: 8                    | shop.pool.size: 8
            a.yml        | shop: {'max-tries': &n 4}~x: *n      | shop: {'max-retries': &n 4}~x: *n
            a.yml        | shop: {poolSize: 8, pause: &n 5}     | shop: {pool: {size: 8}, pause: &n 5s}
            a.yml        | shop:~  poolSize: 8~  pool:~  max: 5 | shop:~  pool:~    size: 8~  max: 5
            a.yml        | shop:~  http:~    port: 1~  web:~    userAgent: a | shop:~  web:~    userAgent: a~    port: 1
            a.yml        | a-b: 1~shop:~  budget: 1_000         | a-b: 1~shop:~  budget-cents: 100000
            a.json       | {"shop":{"mail":{"sender":"a"},"max":5}} | {"shop":{"mailFrom":"a","max":5}}
            a.yml        | shop: {tracetype: a, max_tries: 1}   | shop: {trace_type: a, max_retries: 1}
            a.yml        | shop.servers:~- host: a # main~  port: 1 | shop.nodes:~- hostName: a # main~  port: 1
            a.properties | shop.dbs.host.host=a~shop.dbs.host.port=1 | shop.databases.host.hostName=a~shop.databases.host.port=1
            .env         | SHOP_SERVERS_0_HOST=a~SHOP_SERVERS_0_PORT=1 | SHOP_NODES_0_HOSTNAME=a~SHOP_NODES_0_PORT=1
            .env         | SHOP_TAGS="a;b"                      | SHOP_TAGS="[\\"a\\",\\"b\\"]"
            a.properties | shop.tags=a;b                        | shop.tags[0]=a~shop.tags[1]=b
            a.properties | shop.peerList=[::1]:1;[::2]:1        | shop.peers[0]=[::1]:1~shop.peers[1]=[::2]:1
            a.yml        | shop.pairs: a                        | shop.labels: {a: x}
            .env         | SHOP_TRACETYPE=a                     | SHOP_TRACE_TYPE=a
            a.json       | {"shop.poolSize": "8",}              | {"shop.pool.size": "8",}
            """)
    void eachKeyKeepsItsStyle(String name, String before, String after) throws IOException {
        assertMigrates(name, before.replace('~', '\n'), after.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.yml        | shop.timeoutSeconds: ${WAIT:45}                 | comes from a placeholder
            a.yml        | shop.pause: ${WAIT:45}                          | comes from a placeholder
            a.yml        | shop.timeoutSeconds: !secret wait               | comes from a placeholder or a tag
            a.yml        | shop.poolSize: 4~x: ${shop.pool-size}           | A placeholder in a.yml, line 2, names shop.poolSize
            a.yml        | shop.poolSize: 4~x: ${shop.pool.size:1}         | names shop.pool.size
            a.yml        | shop.timeoutSeconds: &t 4~shop.max: *t          | shares an anchor
            a.yml        | base: &b {poolSize: 4}~shop: {<<: *b}           | shares an anchor
            a.yml        | shop.timeoutSeconds: 010                        | could be octal
            a.yml        | shop.timeoutSeconds: soon                       | "soon"
            a.yml        | shop.dbHost: a                                  | lacks shop.dbPort
            a.yml        | shop.dbHost: a~shop.dbPort: 1~---~shop.dbPort: 2 | from line 4 on, lacks shop.dbHost
            a.yml        | shop.limitsKb.a: 1~---~shop.limitsKb.b: ${B}    | It must change together with shop.limitsKb.b in a.yml, line 3
            a.yml        | base: &b {poolSize: 1}~shop:~  <<: *b~  poolSize: 4 | would not mean the same
            a.yml        | shop.pairs: a~---~shop.pairs: b                 | would mix with those of another document
            a.yml        | shop.pairs: /a                                  | Spring needs in brackets
            a.yml        | shop.peerList: 1.10                             | Put what is meant in quotes
            a.yml        | shop.peerList: >- # ours~  a;b                  | its comment has no place
            a.yml        | `shop:~  poolSize: 1~  pool:~    x: |~      a`  | would not mean the same
            a.properties | shop.primary.host=b                             | so shop.primary.host is not read
            a.properties | shop.pause=soon                                 | "soon"
            a.properties | shop.poolSize=1~shop.poolSize=2                 | appears twice
            a.properties | shop.poolSize=1~shop.pool.size=2                | contradicts
            a.env        | SHOP_POOL_SIZE=1~SHOP_TIMEOUT_SECONDS=$WAIT     | comes from a placeholder
            a.env        | SHOP_TIMEOUT_SECONDS=1~A=$SHOP_TIMEOUT_SECONDS  | names SHOP_TIMEOUT_SECONDS
            a.json       | {"shop": {"dbHost": "a", /* b */ "dbPort": 1}}  | with a comment beside it
            """)
    void whatCannotBeExactIsLeftAloneAndTheRestIsMigrated(String name, String text, String cause) throws IOException {
        String before = text.replace('~', '\n');
        write(name, before);
        write("b.properties", "shop.maxTries=4");
        Run run = config("migrate " + name + " b.properties --classpath");
        assertThat(run.out()).contains(cause);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(read(name)).isEqualTo(before);
        assertThat(read("b.properties")).isEqualTo("shop.maxRetries=4");
    }

    @Test
    void aKeyThatBecomesSeveralIsPointedOut() throws IOException {
        write("a.env", "SHOP_PEER_LIST=a,b;c");
        assertThat(config("migrate a.env").ok()).contains("which overrides take only if they are relaxed");
        assertThat(read("a.env")).isEqualTo("SHOP_PEERS_0=a,b\nSHOP_PEERS_1=c");
        write("a.env", "SHOP_PEER_LIST=a,b;c");
        write("b.env", "SHOP_PEERS=d");
        assertThat(config("migrate a.env b.env").out()).contains("would mix with those of another document or file");
    }

    @Test
    void aMethodNeedsTheClassPathAndAPlaceholderCountsInEveryFile() throws IOException {
        String text = "shop.budget=1\nshop.dbHost=a\nshop.dbPort=1\nshop.maxTries=4\n";
        write("a.properties", text);
        write("b.yml", "tries: ${shop.max-tries}");
        assertThat(config("migrate a.properties b.yml").out())
                .containsMatch("(?s):1: .*Add --classpath.*:2: .*Add --classpath.*:4: .*placeholder in b.yml.*3 keys");
        assertThat(read("a.properties")).isEqualTo(text);
    }

    @Test
    void aDryRunPrintsADiffWithNoSecretInIt() throws IOException {
        String yaml =
                "db: hunter1\nshop:\n  password: hunter2\n  max: 5\n  poolSize: 8\n  dbHost: a\n  min: 1\n  dbPort: 1\n";
        write("a.yml", yaml);
        write("a.json", "{\"db\": \"hunter3\", \"shop\": {\"pause\": 1, \"dbPassword\": \"hunter4\"}}\n");
        assertThat(config("migrate a.yml a.json --dry-run --classpath").ok()).isEqualTo("""
                --- a.yml
                +++ a.yml
                @@ -3,1 +3,1 @@
                -  password: ***
                +  dbPassword: ***
                @@ -5,2 +5,3 @@
                -  poolSize: 8
                -  dbHost: a
                +  pool:
                +    size: 8
                +  dbAddress: a:1
                @@ -8,1 +8,0 @@
                -  dbPort: 1
                --- a.json
                +++ a.json
                @@ -1,1 +1,1 @@
                -{"db": ***, "shop": {"pause": 1, "dbPassword": ***}}
                +{"db": ***, "shop": {"pause": "1s", "dbPassword": ***}}
                This would change 2 files. Older builds cannot read the result, so keep a copy for as long as you may roll back.
                """);
        assertThat(read("a.yml")).isEqualTo(yaml);
        write("b.yml", "shop.password: *hunter5");
        write("c.yml", "shop.password: !hunter6 # was hunter7\n---\nshop.password: &hunter8\n");
        for (String line : new String[] {
            "migrate c.yml --dry-run", "check a.yml b.yml", "migrate a.yml --dry-run --json", "migrate a.yml"
        }) {
            assertThat(config(line).toString()).doesNotContain("hunter");
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
    void theEncodingStays(String encoding, boolean hasMark) throws IOException {
        String text = (hasMark ? "\uFEFF" : "") + "# Café\r\nshop:\r\n  poolSize: 8\r\n  peerList: é;a";
        Path file = Files.write(folder.resolve("a.yml"), text.getBytes(Charset.forName(encoding)));
        config("migrate a.yml").ok();
        assertThat(Files.readAllBytes(file))
                .isEqualTo(text.replace("poolSize:", "pool:\r\n    size:")
                        .replace("peerList: é;a", "peers: [é, a]")
                        .getBytes(Charset.forName(encoding)));
    }

    @Test
    void aLinkAndThePermissionsStay() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"), "It needs POSIX files.");
        Path file = write("a.env", "SHOP_MAX_TRIES=1");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("b.env"), file);
        assertThat(config("migrate b.env a.env").ok()).contains("Changed 1 file.");
        assertThat(Files.isSymbolicLink(link)).isTrue();
        assertThat(read("a.env")).isEqualTo("SHOP_MAX_RETRIES=1");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void oneFileThatCannotBeReadLeavesAllAsTheyAre() throws IOException {
        write("a.env", "SHOP_MAX_TRIES=1");
        write("b.json", "{");
        assertThat(config("migrate a.env b.json").failed(1)).containsMatch("(?s)Nothing was changed.*b.json:1");
        assertThat(read("a.env")).isEqualTo("SHOP_MAX_TRIES=1");
    }
}
