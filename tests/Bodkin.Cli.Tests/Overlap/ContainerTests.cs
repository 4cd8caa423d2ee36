using System.IO.Compression;
using System.Text;
using Bodkin.Cli.Input.Documents;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;
using static Bodkin.Cli.Tests.Overlap.OverlapSandbox;

namespace Bodkin.Cli.Tests.Overlap;

public sealed class ContainerTests : IDisposable
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    private readonly Sandbox _box = new();

    public ContainerTests() => _box.Write("plain", Passage);

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("<w:r><w:t>har</w:t></w:r>\n<w:r><w:rPr><w:b/></w:rPr><w:t>bour &amp; sea</w:t></w:r>", "harbour & sea")]
    [InlineData("<w:r><w:t>a</w:t><w:t xml:space='preserve'> </w:t><w:t/><w:t>b</w:t><w:tab/><w:t>c</w:t><w:br/></w:r>",
        "a b\tc\n")]
    [InlineData("<w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>a</w:t><w:noBreakHyphen/><w:t>b</w:t></w:r>", "a-b")]
    [InlineData("<w:del><w:r><w:delText>old</w:delText></w:r></w:del><w:ins><w:r><w:t>new</w:t></w:r></w:ins>", "new")]
    [InlineData("<w:moveFrom><w:t>moved</w:t></w:moveFrom><w:r><w:instrText>PAGE</w:instrText><w:t>4</w:t></w:r>", "4")]
    [InlineData("<w:ruby><w:rt><w:r><w:t>みなと</w:t></w:r></w:rt><w:rubyBase><w:r><w:t>港</w:t></w:r></w:rubyBase></w:ruby>",
        "港")]
    public void A_Word_paragraph_reads_as_it_is_shown(string markup, string text) =>
        Assert.Equal(
            $"{text}\nnote\n", Encoding.UTF8.GetString(WordFile.Read("f", Docx($"<w:p>{markup}</w:p>"), Assert.Fail).Utf8));

    [Fact]
    public void Text_that_Word_has_yet_to_import_is_named_in_a_warning()
    {
        _box.Write("merged.docx", Docx($"<w:p><w:r><w:t>{Passage}</w:t></w:r></w:p><w:altChunk/>", linked: "aFChunk"));
        var outcome = _box.Run("overlap", "plain", "merged.docx");
        outcome.Says(outcome.Output, 0, "warning: merged.docx", "imported");
    }

    [Fact]
    public void A_passage_in_a_Word_file_is_placed_by_paragraph()
    {
        _box.Write("essay.docx", Docx($"<w:p><w:r><w:t>Title</w:t></w:r></w:p><w:p/><w:p><w:r><w:t>{Passage}</w:t></w:r></w:p>"));
        Assert.Equal("""{"paragraph":3}""", _box.Pairs("plain", "essay.docx").OnlyPassage().GetProperty("b").GetRawText());
    }

    [Fact]
    public void A_passage_in_a_PDF_is_placed_by_page_and_runs_over_lines_and_pages()
    {
        _box.Write("essay.PDF", Pdf(["Title"], ["The ferry left the har-", "bour before the"], ["fog had lifted."]));
        var passage = _box.Pairs("plain", "essay.PDF").OnlyPassage();
        Assert.Equal((10, """{"page":2}"""), (passage.GetProperty("words").GetInt32(), passage.GetProperty("b").GetRawText()));
    }

    [Fact]
    public void A_container_without_text_is_named_with_the_reason()
    {
        _box.Write("twin", Passage);
        string table = _box.Run("overlap", "plain", "twin").Output;
        (string Name, byte[] Bytes, string Reason)[] files =
        [
            ("blank.pdf", Pdf([[]]), "no words"),
            ("cut.pdf", Pdf([Passage])[..60], "damaged PDF"),
            ("cut.docx", Docx("<w:p/>")[..^30], "damaged Word"),
            ("broken.docx", Docx("<w:p>"), "damaged Word"),
            ("deep.docx", Docx($"<w:del>{string.Concat(Enumerable.Repeat("<a>", 2000))}"), "nested over 1000 deep"),
            ("other.zip", Zip(("a.txt", Passage)), "no Word document"),
            ("old.doc", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, 0, 0, 0], "binary"),
        ];
        foreach (var (name, bytes, reason) in files)
        {
            _box.Write(name, bytes);
            _box.Run("overlap", "plain", name, "twin").Says(table, 0, $"warning: {name}: no readable text", reason);
        }
    }

    [Fact]
    public void A_container_that_unpacks_past_its_limit_is_an_error()
    {
        _box.Write("twin", Passage);
        string table = _box.Run("overlap", "plain", "twin").Output;
        _box.Write("fat.pdf", PdfOfSpaces(mebibytes: 257));
        _box.Run("overlap", "plain", "fat.pdf", "twin").Says(table, 2, "fat.pdf", "256 MiB");

        // In the archive's directory, the unpacked size stands 22 bytes before the name.
        byte[] docx = Docx("<w:p/>");
        BitConverter.TryWriteBytes(docx.AsSpan(docx.AsSpan().LastIndexOf("word/document2.xml"u8) - 22), (1 << 30) + 1);
        _box.Write("fat.docx", docx);
        _box.Run("overlap", "plain", "fat.docx", "twin").Says(table, 2, "fat.docx", "1 GiB of markup");
    }

    [Fact]
    public void No_damage_to_a_container_ends_the_run()
    {
        _box.Write("d/twin", Passage);
        byte[][] whole = [Pdf([Passage]), Docx($"<w:p><w:r><w:t>{Passage}</w:t></w:r></w:p>")];
        var random = new Random(1);
        for (int number = 0; number < 200; number++)
        {
            byte[] bytes = [.. whole[number % 2]];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            _box.Write($"d/{number}", bytes);
        }

        var outcome = _box.Run("overlap", "plain", "--against", "d");

        // Damage to a size in the archive's directory can look like a file past the limit.
        Assert.All(outcome.Error.Split('\n')[..^1], line => Assert.Matches(@"^bodkin: (warning: |d.\d+: over )", line));
        Assert.Contains("plain  d/twin", outcome.Output);
    }

    private static byte[] Docx(string body, string linked = "footnotes")
    {
        const string Words = $"xmlns:w='{Schemas}/wordprocessingml/2006/main'";
        static string Link(string kind, string target) => $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
            + $"<Relationship Id='r1' Type='{Schemas}/officeDocument/2006/relationships/{kind}' Target='{target}'/>"
            + "</Relationships>";
        return Zip(
            ("[Content_Types].xml", $"<Types xmlns='{Schemas}/package/2006/content-types'>"
                + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                + "<Default Extension='xml' ContentType='application/xml'/></Types>"),
            ("_rels/.rels", Link("officeDocument", "word/document2.xml")),
            ("word/document2.xml", $"<w:document {Words}><w:body>{body}</w:body></w:document>"),
            ("word/_rels/document2.xml.rels", Link(linked, "footnotes.xml")),
            ("word/footnotes.xml",
                $"<w:footnotes {Words}><w:footnote><w:p><w:r><w:t>note</w:t></w:r></w:p></w:footnote></w:footnotes>"));
    }

    private static byte[] Zip(params (string Name, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private static byte[] PdfOfSpaces(int mebibytes)
    {
        byte[] content = Encoding.ASCII.GetBytes(new string(' ', 1 << 20));
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            for (int time = 0; time < mebibytes; time++)
            {
                zlib.Write(content);
            }
        }

        return HandwrittenPdf.Of(
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R>>",
            HandwrittenPdf.Stream("/Filter/FlateDecode", Encoding.Latin1.GetString(packed.ToArray())),
        ]);
    }

    private static byte[] Pdf(params string[][] pages)
    {
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.TimesRoman);
        foreach (string[] lines in pages)
        {
            var page = builder.AddPage(600, 800);
            foreach (var (number, line) in lines.Index())
            {
                page.AddText(line, 12, new PdfPoint(50, 750 - (14 * number)), font);
            }
        }

        return builder.Build();
    }
}
