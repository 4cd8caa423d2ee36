using Bodkin.Cli.Tests.Find;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Input;

/// <summary>Texts and pattern lists as people save them.</summary>
public sealed class SavedFileTests : IDisposable
{
    private readonly Sandbox _box = new();

    public static TheoryData<string, string, string> Forms => new MatrixTheoryData<string, string, string>(
        ["utf-8", "utf-16le", "utf-16be"], ["", "\uFEFF"], ["\n", "\r\n", "\r"]);

    public void Dispose() => _box.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_of_text_and_list_gives_the_same_hits(string encoding, string mark, string lineEnd)
    {
        _box.Write("list", Encode($"{mark}fig\n\ncafé\n  ".Replace("\n", lineEnd), encoding));
        _box.Write("f", Encode($"{mark}fig\nfigs\n  \ncafé".Replace("\n", lineEnd), encoding));
        _box.Find("-xno", "-f", "list", "f").Is("1:fig\n3:  \n4:café\n");
    }

    [Fact]
    public void A_cr_ends_no_line_in_a_file_with_lf() => _box.Pipe("a\rowl\nb\n").Find("-n", "owl").Is("1:a\rowl\n");

    [Fact]
    public void A_code_page_is_printed_as_utf8_with_offsets_as_stored()
    {
        _box.Write("f", Encode("東京の大学\n", "shift_jis"));
        _box.Find("--encoding", "shift_jis", "-ob", "大学", "f").Is("6:大学\n");
    }

    [Fact]
    public void A_text_that_is_not_utf8_warns_only_if_a_pattern_could_be_missed()
    {
        _box.Write("f", Encode("un café\n", "windows-1252"));
        _box.Find("café", "f").Says("", 1, "warning", "f: byte 6", "--encoding");
        _box.Find("-c", "caf", "f").Is("1\n");
        _box.Find("--encoding=windows-1252", "café", "f").Is("un café\n");
    }

    [Fact]
    public void A_list_that_is_not_utf8_warns_until_its_encoding_is_named()
    {
        _box.Write("list", Encode("fig\ncafé\n", "windows-1252"));
        _box.Write("f", "un café\n");
        _box.Find("-f", "list", "f").Says("", 1, "warning", "list:2", "--encoding");
        _box.Find("--list-encoding=windows-1252", "-f", "list", "f").Is("un café\n");
        _box.Find("--encoding=windows-1252", "-f", "list", "f").Says("", 1, "warning", "looks like UTF-8");
    }

    [Fact]
    public void A_list_may_be_compressed_or_piped()
    {
        _box.Write("f", "an owl\n");
        _box.Pipe(Zstd(Utf8("owl\n"))).Find("-f", "-", "f").Is("an owl\n");
    }

    [Fact]
    public void An_archive_that_is_not_unpacked_is_not_missed_silently() =>
        _box.Pipe([0xFD, .. "7zXZ\0\0"u8]).Find("owl").Says("", 1, "warning", "xz");
}
