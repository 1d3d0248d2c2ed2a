; Inno Setup 6. packages.py passes Version, and Frozen: the folder that PyInstaller made.
[Setup]
AppId=Ferrydesk
AppName=Ferrydesk
AppVersion={#Version}
DefaultDirName={autopf}\Ferrydesk
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
OutputBaseFilename=ferrydesk-{#Version}-setup
UninstallDisplayIcon={app}\ferrydeskw.exe
SolidCompression=yes
WizardStyle=modern

[InstallDelete]
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Frozen}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Ferrydesk"; Filename: "{app}\ferrydeskw.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.ferry"; ValueType: string; ValueData: "Ferrydesk.Project"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\Ferrydesk.Project"; ValueType: string; ValueData: "Ferrydesk project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Ferrydesk.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\ferrydeskw.exe,0"
Root: HKA; Subkey: "Software\Classes\Ferrydesk.Project\shell\open\command"; ValueType: string; ValueData: """{app}\ferrydeskw.exe"" ""%1"""

[Run]
Filename: "{app}\ferrydeskw.exe"; Description: "Start Ferrydesk"; Flags: nowait postinstall skipifsilent
