using System.Text;
using Bodkin.Cli.Input.Documents;
using static Bodkin.Cli.Tests.Overlap.HandwrittenPdf;
using static Bodkin.Cli.Tests.Overlap.OverlapSandbox;

namespace Bodkin.Cli.Tests.Overlap;

/// <summary>Each PDF has two pages. The first is under test, and its own objects are numbered from 7.</summary>
public sealed class EndlessPdfTests
{
    // With room for one more, so that adding it moves no object.
    private const string LastKid = "4 0 R      ]";

    private const string Word = "BT /F 12 Tf 50 700 Td (word) Tj ET ";
    private const string FormA = "/XObject<</A 7 0 R>>";
    private const string FormsAB = "/XObject<</A 7 0 R/B 8 0 R>>";
    private const string LoopingFunction = "<</FunctionType 3/Domain[0 1]/Bounds[]/Encode[0 1]/Functions[7 0 R]>>";

    private static readonly Dictionary<string, Func<byte[]>> Damaged = new()
    {
        ["form draws itself"] = () => Pdf(FormA, "/A Do", Form("/A Do", FormA)),
        ["forms draw each other"] = () => Pdf(FormA, "/A Do", Form("/B Do", "/XObject<</B 8 0 R>>"), Form("/A Do", FormA)),
        ["through inherited resources"] = () => Pdf(FormsAB, "/A Do", Form("/B Do"), Form("/A Do")),
        ["long chain"] = () => Chain(forms: 101, draws: 1),
        ["fan"] = () => Chain(forms: 30, draws: 10),
        ["soft mask's function"] = () =>
            Pdf("/ExtGState<</G<</SMask<</S/Alpha/G 8 0 R/TR 7 0 R>>>>>>", "/G gs", LoopingFunction, Form("")),
        ["shading's function in a form"] = () => Pdf(
            FormsAB, "/B Do", LoopingFunction,
            Form("", "/Shading<</S<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 1 1]/Function 7 0 R>>>>")),
        ["colour space"] = () => Pdf("/ColorSpace<</C 7 0 R>>", "/C cs", "[/Indexed 7 0 R 0 <00>]"),
        ["reference to itself"] = () => Pdf(FormA, "/A Do", "7 0 R"),
        ["nested arrays"] = () => Pdf("", new string('[', 100_000)),
    };

    private static readonly Dictionary<string, (int Words, Func<byte[]> Make)> Sound = new()
    {
        ["cycle that is not drawn"] = (1, () => Pdf(FormsAB, "/A Do", Form(Word, FormsAB), Form("/B Do", FormsAB))),
        ["longest chain"] = (1, () => Chain(forms: 100, draws: 1)),
        ["small fan"] = (9, () => Chain(forms: 3, draws: 3)),
        ["marker drawn often"] = (1, () => Pdf(FormA, Word + Repeat("/A Do ", 5000), Form(Repeat("0 0 1 1 re f ", 100)))),
        ["soft mask uses itself"] = (1, () => Pdf(
            "/ExtGState<</G 8 0 R>>", $"/G gs {Word}",
            Form("/G gs", "/ExtGState<</G 8 0 R>>"), "<</SMask<</S/Alpha/G 7 0 R>>>>")),
        ["pattern uses itself"] = (1, () => Pdf("/Pattern<</P 7 0 R>>", $"/Pattern cs /P scn {Word}", Stream(
            "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 1 1]/XStep 1/YStep 1/Resources<</Pattern<</P 7 0 R>>>>",
            "/Pattern cs /P scn 0 0 1 1 re f"))),
        ["glyph uses itself"] = (1, () => Pdf(
            FormA, $"{Word} /A Do", Form("BT /T 9 Tf (a) Tj ET", "/Font<</T 8 0 R>>"),
            "<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/FirstChar 97/LastChar 97/Widths[1]"
                + "/Encoding<</Differences[97/a]>>/CharProcs<</a 9 0 R>>/Resources<</Font<</T 8 0 R>>>>>>",
            Stream("", "1 0 0 0 1 1 d1 BT /T 9 Tf (a) Tj ET"))),
        ["page tree loops"] = (1, () => Encoding.Latin1.GetBytes(
            Encoding.Latin1.GetString(Pdf("", Word)).Replace(LastKid, "4 0 R 2 0 R]", StringComparison.Ordinal))),
    };

    public static TheoryData<string> DamagedNames => [.. Damaged.Keys];

    public static TheoryData<string> SoundNames => [.. Sound.Keys];

    [Theory]
    [MemberData(nameof(DamagedNames))]
    public void A_page_without_end_is_damaged_and_the_rest_is_compared(string name)
    {
        using var box = new Sandbox();
        box.Write("plain", Passage);
        box.Write("odd.pdf", Damaged[name]());
        var outcome = box.Run("overlap", "plain", "odd.pdf");
        outcome.Says(outcome.Output, 0, "warning: odd.pdf", "1 of 2 pages, first on page 1");
        Assert.Contains("odd.pdf", outcome.Output);
    }

    [Theory]
    [MemberData(nameof(SoundNames))]
    public void A_page_with_an_end_is_read_whole(string name)
    {
        string text = Encoding.UTF8.GetString(PdfFile.Read("f", Sound[name].Make(), Assert.Fail).Utf8);
        Assert.Equal(Sound[name].Words, text.AsSpan().Count("word"));
        Assert.Contains(Passage, text);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static string Form(string content, string? resources = null) =>
        Stream($"/Subtype/Form/BBox[0 0 600 800]{(resources is null ? "" : $"/Resources<<{resources}>>")}", content);

    // The spaces make a fan reach its limit in fewer steps.
    private static byte[] Chain(int forms, int draws) => Pdf(FormA, "/A Do",
    [
        .. Enumerable.Range(8, forms - 1).Select(next => Form(Repeat("/A Do ", draws), $"/XObject<</A {next} 0 R>>")),
        Form(Word.PadRight(500)),
    ]);

    private static byte[] Pdf(string resources, string content, params string[] objects) => Of(
    [
        "<</Type/Catalog/Pages 2 0 R>>",
        $"<</Type/Pages/Kids[3 0 R {LastKid}/Count 2/MediaBox[0 0 600 800]"
            + "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
        $"<</Type/Page/Parent 2 0 R/Contents 5 0 R/Resources<<{resources}>>>>",
        "<</Type/Page/Parent 2 0 R/Contents 6 0 R>>",
        Stream("", content),
        Stream("", $"BT /F 12 Tf 50 700 Td ({Passage}) Tj ET"),
        .. objects,
    ]);
}
