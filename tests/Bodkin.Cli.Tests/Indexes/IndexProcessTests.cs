namespace Bodkin.Cli.Tests.Indexes;

/// <summary>What only real processes can show: locks, kills, refused writes, and builds side by side.</summary>
public sealed class IndexProcessTests : IDisposable
{
    private readonly Sandbox _box = new();

    public IndexProcessTests()
    {
        _box.Write("old", "owl\n");
        _box.Write("big", Samples.NumberedLines(30_000));
        _box.Index("build", "old").Is("");
    }

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("build")]
    [InlineData("add")]
    public void A_running_writer_refuses_a_second_and_its_kill_leaves_the_earlier_index(string command)
    {
        var outcome = _box.Shell($"""
            mkfifo feed
            bodkin index {command} --memory 1M idx - < feed &
            exec 3> feed
            cat big >&3
            until [ -e idx/0000000003.shard ]; do sleep 0.02; done
            bodkin index add idx old 2>&1
            echo $?
            bodkin index count idx owl line
            kill -9 $!
            wait
            """);
        Assert.Equal(["bodkin: idx: another writer is changing this index", "2", "1\towl", "0\tline"], outcome.Lines);
        AssertEarlierIndex();
        _box.Index("add", "old").Is("");
        Assert.Single(Directory.GetFiles(_box.PathOf("idx"), "*.shard"));
    }

    [Theory]
    [InlineData("build idx big")]
    [InlineData("add idx big")]
    [InlineData("merge idx other")]
    public void A_write_that_the_system_refuses_leaves_the_earlier_index(string command)
    {
        _box.Run("index", "build", _box.PathOf("other"), "big").Is("");
        // The runtime's guard of executable memory needs a large file of its own.
        _box.Shell(
            $"trap '' XFSZ; ulimit -f 500; DOTNET_EnableWriteXorExecute=0 bodkin index {command}").Fails("idx", "File too large");
        AssertEarlierIndex();
        Assert.Single(Directory.GetFiles(_box.PathOf("idx"), "*.shard"));
    }

    [Fact]
    public void Parts_built_by_GNU_parallel_and_merged_answer_as_one_build()
    {
        for (int file = 0; file < 6; file++)
        {
            _box.Write($"corpus/part {file / 2}/{file}.txt", $"{Samples.NumberedLines(40 + file)}end of {file}");
        }

        // The lines of docs/index.md, without the hosts.
        _box.Shell("""
            export PARALLEL_HOME=$PWD/parallel
            parallel --halt now,fail=1 bodkin index build --memory 8K parts/{/}.idx {} ::: corpus/* &&
            bodkin index merge corpus.idx parts/*.idx
            """, "parallel").Is("");
        _box.Index("build", "corpus").Is("");
        string[][] queries =
            [["count", "line 4", "e", "of 5"], ["find", "--json", "line 4", "end"], ["repeats", "--min-length", "9"]];
        foreach (string[] query in queries)
        {
            string single = _box.Index(query[0], query[1..]).Output;
            Assert.NotEmpty(single);
            _box.Run(["index", query[0], _box.PathOf("corpus.idx"), .. query[1..]]).Is(single);
        }
    }

    private void AssertEarlierIndex()
    {
        _box.Index("count", "owl", "line").Is("1\towl\n0\tline\n");
        Assert.Equal(0, _box.Index("verify").ExitCode);
    }
}
