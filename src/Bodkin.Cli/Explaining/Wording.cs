using System.Globalization;

namespace Bodkin.Cli.Explaining;

/// <summary>Puts elements and counts into words. Every element gets a visible form that cannot disturb its neighbours.</summary>
internal static class Wording
{
    private const int ControlPictures = 0x2400;

    public static string Glyph(int element) => element switch
    {
        ' ' => "␣",
        < ' ' => char.ConvertFromUtf32(ControlPictures + element),
        // How OsText carries a byte that is not UTF-8.
        >= 0xDC80 and <= 0xDCFF => $"\\x{element & 0xFF:X2}",
        _ => CharUnicodeInfo.GetUnicodeCategory(element) switch
        {
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark =>
                $"◌{char.ConvertFromUtf32(element)}",
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned
                or UnicodeCategory.SpaceSeparator or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator =>
                $"U+{element:X4}",
            _ => char.ConvertFromUtf32(element),
        },
    };

    public static string Glyphs(IEnumerable<int> elements) => string.Concat(elements.Select(Glyph));

    public static string Quote(params IEnumerable<int> elements) => $"'{Glyphs(elements)}'";

    public static string Count(long count, string one, string? many = null) =>
        $"{count} {(count == 1 ? one : many ?? one + "s")}";
}
