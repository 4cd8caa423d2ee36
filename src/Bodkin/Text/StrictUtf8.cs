using System.Text;

namespace Bodkin.Text;

/// <summary>Encodes a caller's string, and refuses what the usual encoder would quietly turn into U+FFFD.</summary>
internal static class StrictUtf8
{
    private static readonly UTF8Encoding Encoding = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <param name="text">The string.</param>
    /// <param name="parameter">The parameter that it came in.</param>
    /// <param name="index">Its place, if that parameter is a list.</param>
    public static byte[] GetBytes(string text, string parameter, int? index = null)
    {
        ArgumentNullException.ThrowIfNull(text, parameter);
        try
        {
            return Encoding.GetBytes(text);
        }
        catch (EncoderFallbackException cause)
        {
            string what = index is null ? "The string" : $"The string at index {index}";
            throw new ArgumentException($"{what} has a lone surrogate, which UTF-8 cannot encode.", parameter, cause);
        }
    }
}
