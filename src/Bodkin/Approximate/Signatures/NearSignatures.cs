using Bodkin.Approximate.Alignment;
using Bodkin.Engines;

namespace Bodkin.Approximate.Signatures;

/// <summary>Signatures that may also have errors: each distinct value and mask becomes a code for a set of bytes.</summary>
internal static class NearSignatures
{
    public static ApproximateSearcher<byte> Create(SignatureList signatures, ApproximateOptions options)
    {
        if (!signatures.HasWildcards)
        {
            return new(Query.Of(signatures.Values, options, unicode: false));
        }

        signatures = options.IgnoreCase ? signatures.IgnoringCase() : signatures;
        var codes = new PatternList<char>();
        var sets = new OrderedDictionary<(byte Value, byte Mask), int>();
        for (int signature = 0; signature < signatures.Count; signature++)
        {
            Span<char> coded = codes.Append(signatures.Values.LengthOf(signature));
            for (int index = 0; index < coded.Length; index++)
            {
                sets.TryAdd((signatures.Values[signature][index], signatures.Masks[signature][index]), 0, out int code);
                coded[index] = (char)code;
            }
        }

        var accepted = new ByteSets(
            sets.Count, (code, value) => (value & sets.GetAt(code).Key.Mask) == sets.GetAt(code).Key.Value);
        return new(Query.Of(codes, options with { IgnoreCase = false }, unicode: false, accepted));
    }
}
