using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace SimOracle.EndToEnd;

/// <summary>A real one-node Slurm on loopback, with its own munge key, run from a scratch folder.</summary>
internal sealed class SlurmCluster : IDisposable
{
    private readonly Scratch scratch;
    private readonly List<Process> daemons = [];

    public SlurmCluster()
    {
        var (munged, controller, node) = (Needs.Program("munged"), Needs.Program("slurmctld"), Needs.Program("slurmd"));
        Needs.Program("sbatch");
        if (!Environment.IsPrivilegedProcess)
            Assert.Ignore("Slurm's daemons need root.");

        scratch = new();
        var (folder, host) = (scratch.Folder, Dns.GetHostName().Split('.')[0]);
        File.WriteAllBytes(scratch.PathOf("key"), RandomNumberGenerator.GetBytes(128));
        var configuration = scratch.Write("slurm.conf", $"""
            ClusterName=test
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={FreePort()}
            SlurmdPort={FreePort()}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthInfo=socket={folder}/munge.socket
            SlurmUser=root
            StateSaveLocation={folder}/state
            SlurmdSpoolDir={folder}/spool
            SlurmctldPidFile={folder}/slurmctld.pid
            SlurmdPidFile={folder}/slurmd.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            JobAcctGatherType=jobacct_gather/none
            MpiDefault=none
            MaxArraySize=4
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            SchedulerParameters=sched_interval=1,batch_sched_delay=0
            NodeName={host} NodeAddr=127.0.0.1 CPUs=3
            PartitionName=main Nodes=ALL Default=YES State=UP

            """);
        Shell = new() { Folder = folder, Environment = { ["SLURM_CONF"] = configuration } };
        try
        {
            Start(
                munged, "--foreground", "--force", $"--key-file={folder}/key", $"--socket={folder}/munge.socket",
                $"--pid-file={folder}/munged.pid", $"--seed-file={folder}/munged.seed");
            Assert.That(() => File.Exists(scratch.PathOf("munge.socket")), Is.True.After(20_000, 50));
            Start(controller, "-D");
            Start(node, "-D");
            string NodeState() => Shell.Run("sinfo", "--noheader", "--format=%T").Output.Trim();
            Assert.That(NodeState, Is.EqualTo("idle").After(60_000, 200));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Shell Shell { get; }

    public void WaitUntilIdle() =>
        Assert.That(() => Shell.Run("squeue", "--noheader").Exits(0).Output, Is.Empty.After(120_000, 200));

    public void Dispose()
    {
        foreach (var daemon in Enumerable.Reverse(daemons))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit(TimeSpan.FromSeconds(10));
            daemon.Dispose();
        }
        scratch.Dispose();
    }

    private void Start(string program, params string[] arguments)
    {
        daemons.Add(Shell.Start(program, arguments));
        daemons[^1].BeginOutputReadLine();
        daemons[^1].BeginErrorReadLine();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
