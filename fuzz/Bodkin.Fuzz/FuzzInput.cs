using System.Text;

namespace Bodkin.Fuzz;

/// <summary>The fuzzer's bytes, read from the front as choices and fields. Any bytes are a valid input.</summary>
internal sealed class FuzzInput(byte[] bytes)
{
    private const byte FieldEnd = (byte)'|';

    private int _position;

    /// <summary>A seed: a byte for each choice, then each character of the text as one byte.</summary>
    public static byte[] Seed(ReadOnlySpan<byte> choices, string text) => [.. choices, .. Encoding.Latin1.GetBytes(text)];

    /// <summary>A number below the count, from one byte.</summary>
    public int Choose(int count) => _position < bytes.Length ? bytes[_position++] % count : 0;

    public T Choose<T>(IReadOnlyList<T> choices) => choices[Choose(choices.Count)];

    public bool Flag() => Choose(2) == 1;

    /// <summary>The bytes before the next <c>|</c>.</summary>
    public byte[] Field()
    {
        int end = Array.IndexOf(bytes, FieldEnd, _position);
        byte[] field = bytes[_position..(end < 0 ? bytes.Length : end)];
        _position = end < 0 ? bytes.Length : end + 1;
        return field;
    }

    public byte[] Rest()
    {
        byte[] rest = bytes[_position..];
        _position = bytes.Length;
        return rest;
    }
}
