namespace Bodkin.Tests.Sequences;

/// <summary>The rules of DNA spelt out plainly, and random sequences.</summary>
internal static class Dna
{
    public const string Codes = "ACGTURYSWKMBDHVN";

    private static readonly string[] Bases =
        ["A", "C", "G", "T", "T", "AG", "CT", "CG", "AT", "GT", "AC", "CGT", "AGT", "ACT", "ACG", "ACGT"];

    private static readonly bool[] Covering =
        [.. Enumerable.Range(0, 128 * 128)
            .Select(pair => SetOf(pair % 128) is [_, ..] text && text.All(SetOf(pair / 128).Contains))];

    public static bool Covers(char code, char text) => Covering[(code * 128) + text];

    public static string ReverseComplement(string bases) =>
        string.Concat(bases.Reverse().Select(code => "?TGCAAYRSWMKVHDBN"[1 + Codes.IndexOf(char.ToUpperInvariant(code))]));

    public static string Random(Random random, int length, string alphabet = "ACGT") => random.GetString(alphabet, length);

    private static string SetOf(int code) =>
        Codes.IndexOf(char.ToUpperInvariant((char)code)) is >= 0 and var index ? Bases[index] : "";
}
