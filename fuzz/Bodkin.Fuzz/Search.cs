using Bodkin.Tests.Harness;

namespace Bodkin.Fuzz;

/// <summary>Patterns, options and a text, in a spelling where one changed byte often makes or breaks a hit.</summary>
/// <remarks>
/// Commas part the patterns, and <c>|</c> starts the text. A byte from 0x80 up is a character that is hard on a search.
/// In the text, a digit stands for the pattern with that number, and <c>~</c> for enough filler to fill a vector.
/// </remarks>
internal sealed record Search(Scenario Scenario, string Text)
{
    private static readonly string[] HardCharacters =
    [
        "\u212A", "\u017F", "ß", "\u1E9E", "\u023A", "\u2C65", "å", "\u212B", "İ", "\u0345", "ι", "\u1FBE", "σ", "ς", "Σ", "о",
        "О", "\u1C82", "\U00010400", "\U00010428", "\U0001F600", "\uD801", "\uDC00", "\uDC28", "\uDCE2", "\uDC84", "\uDCAA",
        "\uDCC3", "\uDCFF", "\uFFFD", "東", "\U00020000", "ー", "\u3099", "ก", "\u0E31", "\u0301", "\u0161", "\u6100", "\uFF61",
    ];

    private static readonly string[] Examples =
    [
        "needle|a NEEDLE ~0 needl0~~ 00",
        "ks,\u0080\u0081k,k|K\u0081 0~1 \u0098\u0099\u009A2",
        "gate,gate b,ate,at|0 1 l2 ~3gate",
        "aaaaaaaab,aaaaaaaaa,baaaaaaaaaaaaaaaaaaaa|1110~2a1\n1\r\n",
        "\u0092\u009E\u00A0x,\u008C\u008A\u008Fy,\u0082\u0084abc|\u0093\u009E\u00A0X1\u00A12~\u00950",
        "alpha,bravo,charlie,delta,echo,foxtrot,golf,hotel,india,juliett,kilo,lima|01 ~2 9 Lima 45~kil",
    ];

    /// <summary>Examples in each form of text. The target's own choices come first.</summary>
    public static IEnumerable<byte[]> Seeds(params byte[] choices) =>
        from example in Examples.Index()
        from form in Enumerable.Range(0, Scenario.Forms.Length)
        select FuzzInput.Seed([.. choices, (byte)form, (byte)((5 * example.Index) + (4 * form))], example.Item);

    /// <summary>Null if there is no pattern.</summary>
    public static Search? Read(FuzzInput input, int longestText)
    {
        (TextForm form, SearchOptions options) = (input.Choose(Scenario.Forms), input.Choose(Scenario.AllOptions));
        string[] patterns = string.Concat(input.Field().Select(Spell)).Split(',', StringSplitOptions.RemoveEmptyEntries);
        var scenario = new Scenario("fuzzer", form, patterns, options);
        if (scenario.Patterns.Length == 0)
        {
            return null;
        }

        string text = string.Concat(input.Rest().Select(code => (char)code switch
        {
            >= '0' and <= '9' => patterns[(code - '0') % patterns.Length],
            '~' => new string('.', 61),
            _ => Spell(code),
        }));
        return new(scenario, text[..Math.Min(text.Length, longestText)]);
    }

    private static string Spell(byte code) =>
        code < 0x80 ? $"{(char)code}" : HardCharacters[(code - 0x80) % HardCharacters.Length];
}
