using System.Globalization;
using System.Text;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>
/// How a file stores its text. Every command searches UTF-8; an encoding turns stored bytes into that, and tells from the UTF-8
/// alone how many stored bytes it stands for, which is how offsets lead back into the file. Instances are thread-safe.
/// </summary>
internal abstract class TextEncoding
{
    /// <summary>No stored byte decodes to more bytes of UTF-8 than this.</summary>
    public const int MostGrowth = 3;

    public static TextEncoding Utf8 { get; } = new Utf8Encoding();

    public static TextEncoding Utf16LE { get; } = new Utf16Encoding(bigEndian: false);

    public static TextEncoding Utf16BE { get; } = new Utf16Encoding(bigEndian: true);

    public static TextEncoding Utf32LE { get; } = new Utf32Encoding(bigEndian: false);

    public static TextEncoding Utf32BE { get; } = new Utf32Encoding(bigEndian: true);

    public abstract string Name { get; }

    /// <summary>The byte-order mark; empty for a code page.</summary>
    public virtual ReadOnlySpan<byte> Mark => [];

    public bool IsUtf8 => this == Utf8;

    /// <summary>The framework's encoding, set to throw on a character that it cannot store.</summary>
    protected abstract Encoding Encoder { get; }

    /// <exception cref="CommandException">The name is unknown, or the encoding has shift states.</exception>
    public static TextEncoding Named(string name) => name.Replace("-", "").Replace("_", "").ToUpperInvariant() switch
    {
        "UTF8" or "UTF8SIG" or "UTF8BOM" => Utf8,
        "UTF16" or "UTF16LE" => Utf16LE,
        "UTF16BE" => Utf16BE,
        "UTF32" or "UTF32LE" => Utf32LE,
        "UTF32BE" => Utf32BE,
        "LATIN1" => For(Encoding.Latin1, name),
        "MACROMAN" => Named("macintosh"),
        var plain => For(Find(name, plain), name),
    };

    /// <summary>
    /// Decodes whole characters. One that is cut off at the end is left unread, unless <paramref name="isFinal"/>. What cannot be
    /// decoded becomes U+FFFD, except that UTF-8 is copied as it is.
    /// </summary>
    /// <param name="stored">Bytes that start at a character.</param>
    /// <param name="utf8">Room for <see cref="MostGrowth"/> times as many bytes.</param>
    /// <param name="isFinal">Whether the file ends here.</param>
    public abstract (int Read, int Written) Decode(ReadOnlySpan<byte> stored, Span<byte> utf8, bool isFinal);

    /// <summary>How many stored bytes became these whole characters of <see cref="Decode"/>'s output.</summary>
    public abstract long StoredLength(ReadOnlySpan<byte> utf8);

    /// <summary>The text as a file in this encoding stores it, or null if the encoding lacks one of its characters.</summary>
    public virtual byte[]? Encode(ReadOnlySpan<byte> utf8)
    {
        try
        {
            return System.Text.Unicode.Utf8.IsValid(utf8) ? Encoder.GetBytes(Encoding.UTF8.GetString(utf8)) : null;
        }
        catch (EncoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>
    /// The number of characters, where those outside the Basic Multilingual Plane count <paramref name="wide"/>.
    /// </summary>
    protected static long CountCharacters(ReadOnlySpan<byte> utf8, int wide = 1)
    {
        int ascii = utf8.IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
        long count = ascii < 0 ? utf8.Length : ascii;
        foreach (byte value in utf8[(int)count..])
        {
            count += ((value & 0xC0) != 0x80 ? 1 : 0) + (value >= 0xF0 ? wide - 1 : 0);
        }

        return count;
    }

    private static Encoding? Find(string name, string plain)
    {
        string digits = plain.StartsWith("CP", StringComparison.Ordinal) ? plain[2..] : plain.Replace("WINDOWS", "");
        bool isNumber = ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort page) && page > 0;
        try
        {
            return isNumber
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static TextEncoding For(Encoding? encoding, string name) => encoding?.CodePage switch
    {
        null => throw new CommandException($"unknown encoding '{name}'; use a name such as windows-1252, shift_jis or utf-16le"),
        65001 => Utf8,
        1200 => Utf16LE,
        1201 => Utf16BE,
        12000 => Utf32LE,
        12001 => Utf32BE,
        // ISO 2022, HZ and ISCII: what a byte means there depends on the bytes before it.
        (>= 50220 and <= 50229) or 52936 or (>= 57002 and <= 57011) =>
            throw new CommandException($"the encoding '{name}' is not supported; convert the file to UTF-8 first"),
        _ => new CodePage(encoding),
    };

    private sealed class Utf8Encoding : TextEncoding
    {
        public override string Name => "utf-8";

        public override ReadOnlySpan<byte> Mark => [0xEF, 0xBB, 0xBF];

        protected override Encoding Encoder => Encoding.UTF8;

        public override (int Read, int Written) Decode(ReadOnlySpan<byte> stored, Span<byte> utf8, bool isFinal)
        {
            stored.CopyTo(utf8);
            return (stored.Length, stored.Length);
        }

        public override long StoredLength(ReadOnlySpan<byte> utf8) => utf8.Length;

        public override byte[] Encode(ReadOnlySpan<byte> utf8) => utf8.ToArray();
    }
}
