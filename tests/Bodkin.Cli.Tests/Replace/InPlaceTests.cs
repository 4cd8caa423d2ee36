namespace Bodkin.Cli.Tests.Replace;

public sealed class InPlaceTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("cat", "dog")]
    [InlineData("owl", "owl")]
    public void A_file_that_would_not_change_is_not_touched(string old, string replacement)
    {
        string path = _box.Write("f", "owl\n");
        var longAgo = new DateTime(2001, 2, 3, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(path, longAgo);

        _box.Run("replace", "--in-place", old, replacement, path).Is("");
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(path));
        Assert.Equal([path], Directory.GetFiles(_box.Folder));
    }

    [Fact]
    public void In_a_folder_repositories_archives_binaries_and_the_table_are_left_alone()
    {
        Dictionary<string, byte[]> spared = new()
        {
            ["d/.git/config"] = Samples.Utf8("owl"),
            ["d/module/.git"] = Samples.Utf8("owl"),
            ["d/a.gz"] = Samples.Gzip(Samples.Utf8("owl")),
            ["d/a.zst"] = Samples.Zstd(Samples.Utf8("owl")),
            ["d/cut.gz"] = Samples.Gzip(Samples.Utf8("owl"))[..11],
            ["d/early.bin"] = Samples.Utf8("\0\0\0owl"),
            ["d/late.bin"] = Samples.Utf8($"owl{Samples.NumberedLines(40_000)}\0"),
            ["d/t.csv"] = Samples.Utf8("owl,bat"),
        };
        spared.Keys.ToList().ForEach(name => _box.Write(name, spared[name]));
        string text = _box.Write("d/module/.gitignore", "owl");

        _box.Run("replace", "--in-place", "--table", _box.PathOf("d/t.csv"), _box.PathOf("d"))
            .Says("", 0, "2 repository folders, 3 archives, 2 binary files, 1 pattern file");
        _box.Run("replace", "--in-place", "owl", "bat", _box.PathOf("d/.git/")).Says("", 0, "1 repository folder");
        Assert.Equal("bat", File.ReadAllText(text));
        Assert.All(spared, file => Assert.Equal(file.Value, File.ReadAllBytes(_box.PathOf(file.Key))));
    }

    [Theory]
    [InlineData("--table", "owl,bat\n", "bat")]
    [InlineData("--mask # -f", "owl\n", "#")]
    public void A_list_that_a_wildcard_names_among_the_files_is_left_alone(string options, string rules, string expected)
    {
        string list = _box.Write("list", rules), text = _box.Write("text", "owl");
        _box.Run(["replace", "--in-place", .. options.Split(' '), list, list, text]).Says("", 0, "1 pattern file");
        Assert.Equal((rules, expected), (File.ReadAllText(list), File.ReadAllText(text)));
    }

    [Fact]
    public void A_named_binary_file_is_changed_and_a_named_archive_is_refused()
    {
        string binary = _box.Write("b", "\0\0\0owl"), archive = _box.Write("a.gz", Samples.Gzip(Samples.Utf8("owl")));
        _box.Run("replace", "--in-place", "owl", "bat", archive, binary).Fails("a.gz", "archive");
        Assert.Equal("\0\0\0bat", File.ReadAllText(binary));
        Assert.Equal(Samples.Gzip(Samples.Utf8("owl")), File.ReadAllBytes(archive));
    }

    [Fact]
    public void A_file_that_is_reached_twice_is_swapped_once()
    {
        string path = _box.Write("d/f", "left right"), table = _box.Write("t", "left,right\nright,left\n");
        _box.Run("replace", "--in-place", "--table", table, _box.PathOf("d"), _box.PathOf("d/../d/f")).Is("");
        Assert.Equal("right left", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("--encoding=latin1", "cannot be written in")]
    [InlineData("-i", "--encoding")]
    public void A_replacement_that_the_encoding_may_not_hold_changes_nothing(string option, string cause)
    {
        byte[] stored = Samples.Encode("owl café", "latin1");
        string path = _box.Write("f", stored);
        _box.Run("replace", "--in-place", option, "owl", "сова", path).Fails(path, cause);
        Assert.Equal(stored, File.ReadAllBytes(path));
    }

    [Fact]
    public void Mode_owner_and_links_are_kept() => _box.Shell("""
        mkdir d; echo owl > d/f; echo owl > outside; ln -s d/f link; ln -s ../outside d/inner
        chown 12:34 d/f 2> /dev/null; chmod 2751 d/f
        before=$(stat -c '%a %u %g' d/f)
        bodkin replace --in-place owl owls link d
        [ "$before" = "$(stat -c '%a %u %g' d/f)" ] && readlink link d/inner && cat d/f outside
        """).Is("d/f\n../outside\nowls\nowl\n");

    [Fact]
    public void Parting_hard_links_gets_a_warning() =>
        _box.Shell("echo owl > f; ln f g; bodkin replace --in-place owl bat f; cat f g").Says("bat\nowl\n", 0, "hard links");

    // The limit on file size fails a write as a full disk does. The runtime's double mapping of code would run into it too.
    [Fact]
    public void A_failed_write_leaves_the_old_file_and_does_not_stop_the_others()
    {
        string text = Samples.NumberedLines(50_000), large = _box.Write("d/large", text);
        _box.Write("d/small", "line\n");

        _box.Shell(
            "(ulimit -f 200; DOTNET_EnableWriteXorExecute=0 bodkin replace --in-place line row d); echo $?; ls -A d; cat d/small")
            .Says("2\nlarge\nsmall\nrow\n", 0, "d/large: left as it was", "too large");
        Assert.Equal(text, File.ReadAllText(large));
    }

    [Fact]
    public void A_kill_in_the_middle_of_writing_leaves_the_old_file()
    {
        // The new text would be 4 GB, so the kill comes long before its end.
        string text = new('a', 400_000), path = _box.Write("d/f", text);
        Outcome outcome = _box.Shell($$"""
            bodkin replace --in-place a {{new string('b', 10_000)}} d/f & pid=$!
            while kill -0 $pid && [ -z "$(find -L /proc/$pid/fd -maxdepth 1 -type f -perm 600 -size +1M)" ]; do sleep 0.01; done
            kill -KILL $pid; wait $pid; echo $?
            """, "find");

        Assert.Equal("137\n", outcome.Output);
        Assert.Equal(text, File.ReadAllText(path));
    }
}
