namespace Bodkin.Cli.Tests.Replace;

public sealed class TableTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("fig,pear\nplum,lime\n", "pear lime")]
    [InlineData("fig;pear\r\nplum;lime", "pear lime")]
    [InlineData("fig\tpear\rplum\tlime\r", "pear lime")]
    [InlineData("\uFEFF\"fig\",\"pear\"\r\n", "pear plum")]
    [InlineData("\n,\nfig,pear,,\n  \n,,,\n\nplum,lime,,\n", "pear lime")]
    [InlineData("sep=;\r\nfig;a,b\r\n", "a,b plum")]
    [InlineData("fig;1,5\nplum;2\n", "1,5 2")]
    [InlineData("fig\ta,b\nplum\tc,d\n", "a,b c,d")]
    [InlineData("fig,\"a,\"\"b\"\"\nc\"\n", "a,\"b\"\nc plum")]
    [InlineData("fig,5\" disk\nplum,lime\n", "5\" disk lime")]
    [InlineData("fig ,\nplum,lime\n", "lime")]
    [InlineData("\" \",_\n", "fig_plum")]
    [InlineData("fig,pear\nfig,pear\n", "pear plum")]
    [InlineData("fig,pear\nold,new\n", "pear plum")]
    [InlineData("fig,new\n", "new plum")]
    [InlineData("g ,g\n", "figplum")]
    public void A_table_is_read_as_a_spreadsheet_saves_it(string table, string expected) => Apply(table).Is(expected);

    [Theory]
    [InlineData("utf-16le", "\uFEFF")]
    [InlineData("utf-16be", "\uFEFF")]
    [InlineData("utf-16le", "")]
    public void A_table_may_be_utf16(string encoding, string mark)
    {
        _box.Write("t.csv", Samples.Encode($"{mark}fig\tpêche\r\nplum\tlime\r\n", encoding));
        _box.Pipe("fig plum").Run("replace", "--table", "t.csv").Is("pêche lime");
    }

    [Fact]
    public void A_table_in_a_code_page_needs_its_name()
    {
        _box.Write("t.csv", Samples.Encode("fig;pêche\r\n", "windows-1252"));
        string path = _box.Write("f", "fig");

        Outcome unnamed = _box.Run("replace", "--table", "t.csv", "--in-place", path);
        Assert.Equal((2, "fig"), (unnamed.ExitCode, File.ReadAllText(path)));
        Assert.Contains("--list-encoding", unnamed.Error);
        _box.Run("replace", "--table", "t.csv", "--list-encoding", "cp1252", path).Is("pêche");
    }

    [Theory]
    [InlineData("old,new\n", 1)]
    [InlineData("Find what;Replace with\n", 1)]
    [InlineData("\n FROM ,to:\n", 2)]
    [InlineData("Replace,With\n", 1)]
    [InlineData("old_name,new_name\n", 1)]
    [InlineData("Fruit renames\nold,new\n", 2)]
    [InlineData("Fruit renames;\n;\nold;new\n", 3)]
    public void A_header_must_be_settled(string top, int line)
    {
        string table = top + (top.Contains(';') ? "fig;pear\n" : "fig,pear\n");
        Apply(table).Fails($"t.csv:{line}:", "--header", "--no-header");
        Apply(table, "--header").Is("pear plum");
    }

    [Fact]
    public void The_flags_overrule_the_words()
    {
        Apply("fig,pear\nplum,lime\n", "--header").Is("fig lime");
        _box.Write("t.csv", "old,new\n");
        _box.Pipe("old").Run("replace", "--table", "t.csv", "--no-header").Is("new");
    }

    [Theory]
    [InlineData("fig,pear\n\n\"a\nb\",c\nfig,lime\n", "lines 1 and 5")]
    [InlineData("fig,pear\nplum\n", "t.csv:2: the row has one cell")]
    [InlineData("fig;pear\nplum;a;b\n", "t.csv:2: the row has 3 cells")]
    [InlineData("fig,pear\n,lime\n", "t.csv:2: the first cell")]
    [InlineData("fig,pear\nplum,\"lime\nkiwi,date\n", "t.csv:2: the quotes")]
    [InlineData("fig,pear\n5\" plum,\"lime\nkiwi,date\n", "t.csv:2: the quotes")]
    [InlineData("\"fig\"s,pear\n", "t.csv:1: the quotes")]
    [InlineData("fig;1,5\n", "--separator")]
    public void A_doubtful_table_is_refused(string table, string cause) => Apply(table).Fails(cause);

    [Theory]
    [InlineData('\n')]
    [InlineData('\r')]
    public void A_table_of_too_many_lines_is_refused(char end) => Apply(new string(end, 10_000_001)).Fails("t.csv", "10 million");

    [Fact]
    public void The_separator_can_be_named() => Apply("fig;1,5\n", "--separator", "semicolon").Is("1,5 plum");

    [Fact]
    public void Keys_that_differ_in_case_disagree_only_when_case_is_ignored()
    {
        Apply("fig,pear\nFIG,PEAR\n").Is("pear plum");
        Apply("φως,a\nΦΩΣ,b\n", "-i").Fails("lines 1 and 2", "-i");
    }

    [Theory]
    [InlineData("old,new\nfig, pear\n", " pear plum", "t.csv:2: 'fig' becomes ' pear'")]
    [InlineData("old,new\nplum,lime\nfig ,pear\n", "pearlime", "t.csv:3: 'fig ' becomes 'pear'")]
    [InlineData("new,old\nfig,pear\n", "pear plum", "first column")]
    [InlineData("old,new\n", "fig plum", "no patterns")]
    [InlineData("", "fig plum", "no patterns")]
    public void A_likely_slip_is_obeyed_with_a_warning(string table, string expected, string warning) =>
        Apply(table, "--header").Says(expected, 0, "warning", warning);

    private Outcome Apply(string table, params string[] options)
    {
        _box.Write("t.csv", table);
        return _box.Pipe("fig plum").Run(["replace", "--table", "t.csv", .. options]);
    }
}
