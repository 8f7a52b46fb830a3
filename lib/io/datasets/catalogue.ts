/** A published data set, pinned to a commit of a GitHub repository. */
export interface RemoteDataset {
  readonly kind: "trees" | "network" | "networks" | "best-hits";
  readonly description: string;
  readonly citation: string;
  readonly licence: string;
  /** Where its files lie below `PHYLOLAB_DATA` and below the cache. */
  readonly folder: string;
  readonly repository: string;
  readonly commit: string;
  readonly directory: string;
  /** The SHA-256 of each file, by name. */
  readonly files: Readonly<Record<string, string>>;
}

export const CATALOGUE = {
  pythonidae: {
    kind: "trees",
    description: "BEAST posterior sample of 33 pythons and relatives",
    citation:
      "Sukumaran and Holder 2010, Bioinformatics 26:1569-1571 (DendroPy); sequences: Rawlings, Rabosky, Donnellan and Hutchinson 2008, Biol. J. Linn. Soc. 93:603-619",
    licence: "BSD-3-Clause",
    folder: "trees",
    repository: "jeetsukumaran/DendroPy",
    commit: "75bc2aea3450ef48a7aba5017551318f6586b0f6",
    directory: "docs/source/examples",
    files: {
      "pythonidae.beast-mcmc.trees":
        "dd57531b39c1e0019b369dc245865ec83922929825912162c984f090a07227d7",
    },
  },
  "pythonidae-mrbayes": {
    kind: "trees",
    description: "MrBayes run on the same 33 taxa, unrooted",
    citation:
      "Sukumaran and Holder 2010, Bioinformatics 26:1569-1571 (DendroPy); sequences: Rawlings, Rabosky, Donnellan and Hutchinson 2008, Biol. J. Linn. Soc. 93:603-619",
    licence: "BSD-3-Clause",
    folder: "trees",
    repository: "jeetsukumaran/DendroPy",
    commit: "75bc2aea3450ef48a7aba5017551318f6586b0f6",
    directory: "tests/unittests/data/trees",
    files: {
      "pythonidae.mb.run1.t": "d8b98b30d425e88bede0d50aa8b5d59cc0577b959f3ea27888c08d580e1bbea0",
    },
  },
  cetaceans: {
    kind: "trees",
    description: "RAxML bootstrap trees of 22 whales and relatives, unrooted",
    citation:
      "Sukumaran and Holder 2010, Bioinformatics 26:1569-1571 (DendroPy); the repository credits its cetacean alignment to Milinkovitch, Meyer and Powell 1994, Mol. Biol. Evol. 11:939-948",
    licence: "BSD-3-Clause",
    folder: "trees",
    repository: "jeetsukumaran/DendroPy",
    commit: "75bc2aea3450ef48a7aba5017551318f6586b0f6",
    directory: "tests/unittests/data/trees",
    files: {
      "cetaceans.raxml.bootstraps.trees":
        "e4908834ba803855c8c76dc6e21073ca9f45141cf20efaba1499ca399ced90f4",
    },
  },
  "cetaceans-no-clock": {
    kind: "trees",
    description: "MrBayes posterior sample of the cetaceans without a clock, unrooted",
    citation:
      "Sukumaran and Holder 2010, Bioinformatics 26:1569-1571 (DendroPy); the repository credits its cetacean alignment to Milinkovitch, Meyer and Powell 1994, Mol. Biol. Evol. 11:939-948",
    licence: "BSD-3-Clause",
    folder: "trees",
    repository: "jeetsukumaran/DendroPy",
    commit: "75bc2aea3450ef48a7aba5017551318f6586b0f6",
    directory: "tests/unittests/data/trees",
    files: {
      "cetaceans.mb.no-clock.mcmc.trees":
        "2e34c494c604bd13c4b10c6f8e4bb1f133fc6bd6688463bae857d1a72dddc9a3",
    },
  },
  "cetaceans-strict-clock": {
    kind: "trees",
    description: "MrBayes posterior sample of the cetaceans with a strict clock",
    citation:
      "Sukumaran and Holder 2010, Bioinformatics 26:1569-1571 (DendroPy); the repository credits its cetacean alignment to Milinkovitch, Meyer and Powell 1994, Mol. Biol. Evol. 11:939-948",
    licence: "BSD-3-Clause",
    folder: "trees",
    repository: "jeetsukumaran/DendroPy",
    commit: "75bc2aea3450ef48a7aba5017551318f6586b0f6",
    directory: "tests/unittests/data/trees",
    files: {
      "cetaceans.mb.strict-clock.mcmc.trees":
        "299a2a338f79b7e0d7cd275cb64df685d407ff6f9d8116dc71bce2d41bd79850",
    },
  },
  "song-mammals": {
    kind: "trees",
    description: "424 gene trees of 36 mammals and the outgroup Chicken",
    citation:
      "Song, Liu, Edwards and Wu 2012, PNAS 109:14942-14947; gene trees re-estimated by Mirarab et al. 2014, Bioinformatics 30:i541-i548",
    licence: "Apache-2.0",
    folder: "trees",
    repository: "smirarab/ASTRAL",
    commit: "068a4b2497f61c866c4727bfbfd78b4361ba27c8",
    directory: "main/test_data",
    files: {
      "song_mammals.424.gene.tre":
        "e26b046bbfe24adb9c899c32f1643ca3e579dfa027f8bb294b675c8fe4e88637",
    },
  },
  "1kp": {
    kind: "trees",
    description: "424 plant gene trees on partly overlapping sets of 103 taxa, unrooted",
    citation: "Wickett, Mirarab et al. 2014, PNAS 111:E4859-E4868",
    licence: "Apache-2.0",
    folder: "trees",
    repository: "smirarab/ASTRAL",
    commit: "068a4b2497f61c866c4727bfbfd78b4361ba27c8",
    directory: "main/test_data",
    files: {
      "1KP-genetrees.tre": "aea3dd508aa97267cc1f8bb329d3346dd5295436a91dd467057362284a007eb6",
    },
  },
  "1kp-collapsed": {
    kind: "trees",
    description: "The 1kp gene trees with poorly supported branches collapsed, unrooted",
    citation: "Wickett, Mirarab et al. 2014, PNAS 111:E4859-E4868",
    licence: "Apache-2.0",
    folder: "trees",
    repository: "smirarab/ASTRAL",
    commit: "068a4b2497f61c866c4727bfbfd78b4361ba27c8",
    directory: "main/test_data",
    files: {
      "1KP-genetrees-BS10.tre": "3c95963a920f04b87803b573be2ea884b9f777b32bb2ce1c67bc888e840cc1e3",
    },
  },
  roguenarok: {
    kind: "trees",
    description: "RogueNaRok's example: bootstrap trees of 150 taxa, unrooted",
    citation:
      "Aberer, Krompass and Stamatakis 2013, Syst. Biol. 62:162-166 (the program; the data's own origin is not stated)",
    licence: "GPL-2.0-or-later (source headers; the repository has no licence file)",
    folder: "trees",
    repository: "aberer/RogueNaRok",
    commit: "6ae14c5ef5db2ddf5a93fa16fe58b97c04da0e7f",
    directory: "example",
    files: {
      "150.bs": "23c1e6f200aa0e53148d7abba6d10e92a379b208b26d09ec5d00cf544630c774",
    },
  },
  viola: {
    kind: "network",
    description: "Allopolyploid violets: 16 leaves, 21 reticulations",
    citation: "Marcussen et al. 2015, Syst. Biol. 64(1):84-101, Fig. 4",
    licence: "GPL-3.0",
    folder: "networks",
    repository: "husonlab/phylosketch",
    commit: "f737d978151428f3a7e9a2ef0987420fa5c2d024",
    directory: "examples",
    files: {
      "viola-fig4.nexus": "79ef6a987b8b28c5beb6db6f5277bdbc0d846b922b35dd4cce0f579f476e857e",
    },
  },
  xiphophorus: {
    kind: "network",
    description:
      "Swordtails and platyfish: 24 leaves, 2 reticulations; semi-directed, so its root is arbitrary",
    citation:
      "Xiphophorus; Solís-Lemus and Ané 2016, PLoS Genet. 12(3):e1005896; distributed with PhyloNetworks, doi:10.1093/molbev/msx235",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloNetworks.jl",
    commit: "e0629555af0ecc59bb8c653f6f346fa393966d1c",
    directory: "examples",
    files: {
      "fish2hyb.net": "8c87f1ee4f84ae3f2c163c55baec41da6d9db011b12002672a7a28fad64da0f5",
    },
  },
  "xiphophorus-bootstrap": {
    kind: "networks",
    description: "20 bootstrap networks of the same fish with 3 reticulations, semi-directed",
    citation:
      "Xiphophorus; Solís-Lemus and Ané 2016, PLoS Genet. 12(3):e1005896; distributed with PhyloNetworks, doi:10.1093/molbev/msx235",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloNetworks.jl",
    commit: "e0629555af0ecc59bb8c653f6f346fa393966d1c",
    directory: "examples",
    files: {
      "fish3hyb_20boostrap.net": "1a83d562c225c20a42c75d6b87f450e54bbaafbc9dd0204e18b15218014241e0",
    },
  },
  "lazaridis-2014": {
    kind: "network",
    description: "Admixture graph: 7 leaves, 4 reticulations",
    citation: "Lazaridis et al. 2014, doi:10.1038/nature13673, Fig. 3",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "lazaridis_2014.phy": "63884e25666cc034647e00ef3c3545f858bf5eba57845f605da84b7f1f2d615d",
    },
  },
  "lipson-2020": {
    kind: "network",
    description: "Admixture graph: 12 leaves, 11 reticulations",
    citation: "Lipson et al. 2020, doi:10.1038/s41586-020-1929-1, Extended Data Fig. 4",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "lipson_2020b.phy": "929807d4a12fdebfccd2c8a721669e124db42b629c704ef1c2d86f6eb37aa552",
    },
  },
  "maier-2023": {
    kind: "network",
    description: "Admixture graph: 9 leaves, 4 reticulations",
    citation: "Maier et al. 2023, doi:10.7554/eLife.85492, Fig. 1e",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "maier_2023.phy": "1fbe5d1b849e30501b31ae92b40be866be64274ae7beb8feba5c2cf8b1e0dbee",
    },
  },
  "muller-2022": {
    kind: "network",
    description: "Recombination network: 40 leaves, 361 reticulations",
    citation: "Müller et al. 2022, PMC9297283, Fig. 1a",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "muller_2022.phy": "88f70c9b43ac31696d83f2e1f6e53da36523c35d14370c80539e96525a3936cd",
    },
  },
  "sun-2023": {
    kind: "network",
    description: "Admixture graph: 10 leaves, 6 reticulations",
    citation: "Sun et al. 2023, doi:10.1038/s41559-023-02185-8, Fig. 4c",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "sun_2023.phy": "5cea93a18739a85d61513b83ee7a8531b5f1035ded8a69c6d7bbc60188a4ca9c",
    },
  },
  "teo-2023": {
    kind: "network",
    description: "Hybridisation network: 17 leaves, 3 reticulations",
    citation: "Teo et al. 2023, doi:10.18061/bssb.v2i3.8977, Fig. 1",
    licence: "MIT",
    folder: "networks",
    repository: "JuliaPhylo/PhyloGaussianBeliefProp.jl",
    commit: "3ce4c46a056a6b130e81071df061b12ea85f221e",
    directory: "test/example_networks",
    files: {
      "teo_2023.phy": "1c92bd165c872c417118be5a7ea035d52061fe99b66bca8a86ad8b6d687a0a10",
    },
  },
  "published-networks": {
    kind: "networks",
    description: "27 networks from the literature, with 4 to 39 leaves and 1 to 32 reticulations",
    citation:
      "Holtgrefe, van Iersel and Jones 2026, doi:10.1016/j.jcss.2026.103802; collected at phylnet.univ-mlv.fr",
    licence: "MIT",
    folder: "networks/edge-lists",
    repository: "nholtgrefe/scanwidth",
    commit: "9beeb7c223d0f32d56404a3c8e59410a59619817",
    directory: "experiments/networks/real_networks",
    files: {
      "n01.el": "a26b683665f803f2f8db4b143df9adbbca15cddcb48486b1e3d1880e41f75725",
      "n02.el": "faae214e9989ed7c3e9494244ea271e278a6c4e4fb63117a4e58fdb5a6f0bf92",
      "n03.el": "bba50b3d8ef9019ae510590968afd4afe7c7542d77278dde44f0ca43ed44d4c1",
      "n04.el": "cb12a048d10f6dbf2d764e6dc736098447537cfe5b8865cdac5bc26a1f58502d",
      "n05.el": "c10f6b286fc01d46a4862c274f00fa5564ab64f1c83a7e479a5ba039720292a6",
      "n06.el": "6b574f23812a9ddd8dae7841e1b775855a876b84cb5ec88d17d84984871d92fd",
      "n07.el": "78015af1af5267bd29d24c7aff74b617f5d06b45bee7dcbfd4ccb3f0a2eafd34",
      "n08.el": "6a44079e58c436d5200a28bf3660165c06127daa9c4cc9f075331598a21a4538",
      "n09.el": "a3c233ebf0a34b0d29ec8e04eed5f9c49ffc372c662ef637f564bac6ead6d2be",
      "n10.el": "683cd161df3a08c55f2cd16559bf5e31fb39b319cc1d0d52718fa6cc8c5d0c58",
      "n11.el": "5a63b419212eda12a82d56cc10bd9e684543c471f00480a246d04ac7f34aef5c",
      "n12.el": "320728e362ae6410c8738f484dcda54e96365e283e7b49159e861e1e01204334",
      "n13.el": "f2006f619d3ab63034bfcbf359fa5815f3145c1493d082c099780ecded148307",
      "n14.el": "9880b9273d8097fa638c3a4855b8b2d41e1c681890d608ac36e4c768bc9ac3ef",
      "n15.el": "444f6ad51778c8af8401ae9c76e6898bc50ef7f0ff3099cf51b41a8821899cee",
      "n16.el": "c6e7a5685a101e8069a0e6bf73fb929888b337894bffb0a9d091ccecdfba8c4f",
      "n17.el": "c71a3fc913d9983d27c131514f98221e2ff31a733b4d55bbb77b5c1886291fe9",
      "n18.el": "5910dd550400ffd8fe7a034d64577ad1e2a5c47d2a63a320fe8736568f7eb729",
      "n19.el": "76470a844e9f55c7f96316bc6c9ba9a9eccb7777bc91dc8651030d554744c136",
      "n20.el": "b4ea18522a638f25d4e5f3c54ee597fc8635db9e31792823a818118e0adfbebc",
      "n21.el": "58d7dbdec5f8282ad380e661e5ca8fd445b58747b0cacedbc468c08cc40aaee8",
      "n22.el": "24d85b3f3bea389ffdc87a48e56d10c73c8bf2317893e876ea98940b964d2a21",
      "n23.el": "6a1a831791420f31df6f2057988137fc34978cf6457d194e5808045ca9ee30f3",
      "n24.el": "5b930c34d82abeafcbbfb570c5a0e348c1197a74e0200babe3616e6d0d771304",
      "n25.el": "6906fc4722b6f66553c4dadcde5b84ee591aaa0149a46bdf02f20a61b6fc3d9b",
      "n26.el": "e3ee64f6dc31875a77373d875370c70aaeb80de895bac46743abf871aaf1e2b9",
      "n27.el": "20e1afe2ebcb7a24c574729cd81ae65b50733f344587fc462e242636f565bb87",
    },
  },
  mycoplasma: {
    kind: "best-hits",
    description: "OrthoFinder's BLAST tables of three Mycoplasma proteomes",
    citation:
      "Emms DM, Kelly S (2019). OrthoFinder: phylogenetic orthology inference for comparative genomics. Genome Biology 20:238. doi:10.1186/s13059-019-1832-y",
    licence: "GPL-3.0",
    folder: "orthofinder",
    repository: "davidemms/OrthoFinder",
    commit: "43f9bc7273a33d2e7a4e8d1c55b5117ed7f08a42",
    directory: "tests/Input/SmallExampleDataset_ExampleBlastDir",
    files: {
      "Blast0_0.txt": "92472e8b86b890708af84f35f00cbae70533c7625534bb4604daf9995d9faa1f",
      "Blast0_1.txt": "e016332d5b21f0d64550c69d76d9b4ee86cbc4e57c981f2fbc645535678b164a",
      "Blast0_2.txt": "f3ae1150eba1f8961efc0b79772611cb9b0b6fe745ac202ad2dff562bb57f4ef",
      "Blast1_0.txt": "10c54de924927d814132e8612addc0f4f6ad901d5c530fa10ec8e4297794b94d",
      "Blast1_1.txt": "12e21aa01330985e4069758820d9b817bf525e3ae0d47fa39be6f7ab39446446",
      "Blast1_2.txt": "c0149d2bb202d8074323226f0dfcc28145e6be9634ac41e28bd62de758e00713",
      "Blast2_0.txt": "cbbf32034cc3a16e4ec5d97b3e13973f7849f8f857d763ff1681bdd27fa7704f",
      "Blast2_1.txt": "a9a9856f3b23b9660bffcaee07f1764a58c49d85f2eb5682c73e8caa47b3871a",
      "Blast2_2.txt": "0a413bcbbf2a40d5f2bae922d96e7cd274198a879a40cfd1652a808f3e887dd9",
      "SequenceIDs.txt": "e7098ba3296406ffceec94fd0d11d22f23cef23d809182128215cf9ffc5e7e01",
      "SpeciesIDs.txt": "655dd25ac2cb1e4b37652d76c45689d1fc72cb367b5fa39dc19844343a504e91",
    },
  },
} as const satisfies Record<string, RemoteDataset>;
