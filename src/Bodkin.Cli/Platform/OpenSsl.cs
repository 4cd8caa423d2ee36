using System.Runtime.InteropServices;

namespace Bodkin.Cli.Platform;

/// <summary>On Linux, .NET takes SHA-256 from the system's OpenSSL, and aborts the process if it finds none.</summary>
internal static class OpenSsl
{
    // Those that the runtime looks for.
    private static readonly string[] Versions = ["3", "1.1", "1.0.2", "1.0.0", "10"];

    /// <param name="user">What needs it, as the subject of the message.</param>
    /// <exception cref="CommandException">It is not installed.</exception>
    public static void Require(string user)
    {
        string? chosen = Environment.GetEnvironmentVariable("DOTNET_OPENSSL_VERSION_OVERRIDE");
        if (OperatingSystem.IsLinux() && !(chosen is not null && CanLoad(chosen)) && !Versions.Any(CanLoad))
        {
            throw new CommandException($"{user} needs OpenSSL for SHA-256, and libssl.so.3 cannot be loaded; install libssl3");
        }
    }

    private static bool CanLoad(string version) => NativeLibrary.TryLoad($"libssl.so.{version}", out _);
}
