using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Bodkin.Tests.Harness;

/// <summary>Turns a test's strings into chars or bytes, so that one case serves every <see cref="TextForm"/>.</summary>
internal static class Units
{
    /// <summary>
    /// Bytes are UTF-8. A lone surrogate becomes one byte, its low eight bits with the top one set, which is how a test spells
    /// invalid UTF-8: <c>\uDCE2\uDC84</c> is E2 84, a Kelvin sign cut short.
    /// </summary>
    public static T[] Of<T>(string text)
        where T : unmanaged
    {
        if (typeof(T) == typeof(char))
        {
            return MemoryMarshal.Cast<char, T>(text).ToArray();
        }

        var bytes = new byte[3 * text.Length];
        int length = 0;
        for (int i = 0, used; i < text.Length; i += used)
        {
            if (Rune.DecodeFromUtf16(text.AsSpan(i), out Rune rune, out used) == OperationStatus.Done)
            {
                length += rune.EncodeToUtf8(bytes.AsSpan(length));
            }
            else
            {
                bytes[length++] = (byte)(text[i] | 0x80);
            }
        }

        return MemoryMarshal.Cast<byte, T>(bytes.AsSpan(0, length)).ToArray();
    }

    public static bool IsWellFormed(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text;

    /// <summary>The start of a text as a C# literal, for a failure's message.</summary>
    public static string Show<T>(ReadOnlySpan<T> text)
        where T : unmanaged
    {
        const int Limit = 400;
        var shown = new StringBuilder("\"");
        foreach (T unit in text[..Math.Min(text.Length, Limit)])
        {
            int value = unit is char c ? c : (byte)(object)unit;
            shown.Append(value is >= ' ' and <= '~' ? $"{(char)value}" : unit is char ? $"\\u{value:X4}" : $"\\x{value:X2}");
        }

        return shown.Append(text.Length > Limit ? $"\"… ({text.Length} units)" : "\"").ToString();
    }
}
