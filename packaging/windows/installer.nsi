; Installs for the current user, so that it needs no administrator. `build` defines VERSION, TREE, REMOVALS and OUT.
Unicode true
Target amd64-unicode
Name "Deltapad"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Deltapad"
RequestExecutionLevel user
ManifestDPIAware true
; The dictionary holds a whole program, so the second one takes almost no room.
SetCompressor /SOLID lzma
SetCompressorDictSize 48

!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Deltapad"
!define MUI_ICON "deltapad.ico"
!define MUI_UNICON "deltapad.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\deltapad.exe"
!include MUI2.nsh
!include LogicLib.nsh
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Deltapad is always offered under "Open with", and is the default only where no other program is.
!macro Associate EXTENSION TYPE TITLE
    WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "${TITLE}"
    WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "$INSTDIR\deltapad.exe,0"
    WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"$INSTDIR\deltapad.exe" "%1"'
    WriteRegStr HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "${TYPE}" ""
    ReadRegStr $0 HKCR "${EXTENSION}" ""
    ${If} $0 == ""
        WriteRegStr HKCU "${CLASSES}\${EXTENSION}" "" "${TYPE}"
    ${EndIf}
!macroend

!macro Dissociate EXTENSION TYPE
    DeleteRegKey HKCU "${CLASSES}\${TYPE}"
    DeleteRegValue HKCU "${CLASSES}\${EXTENSION}\OpenWithProgids" "${TYPE}"
    ReadRegStr $0 HKCU "${CLASSES}\${EXTENSION}" ""
    ${If} $0 == "${TYPE}"
        DeleteRegValue HKCU "${CLASSES}\${EXTENSION}" ""
    ${EndIf}
!macroend

!macro TellExplorer
    System::Call "shell32::SHChangeNotify(i 0x8000000, i 0, p 0, p 0)"
!macroend

Section
    SetOutPath "$INSTDIR"
    File /r "${TREE}\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Deltapad.lnk" "$INSTDIR\deltapad.exe"
    !insertmacro Associate ".ron" "Deltapad.Document" "Deltapad document"
    !insertmacro Associate ".jff" "Deltapad.Jflap" "JFLAP document"
    !insertmacro TellExplorer
    WriteRegStr HKCU "${UNINSTALL}" "DisplayName" "Deltapad"
    WriteRegStr HKCU "${UNINSTALL}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL}" "DisplayIcon" "$INSTDIR\deltapad.exe,0"
    WriteRegStr HKCU "${UNINSTALL}" "UninstallString" '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL}" "NoModify" 1
    WriteRegDWORD HKCU "${UNINSTALL}" "NoRepair" 1
SectionEnd

; It removes only what was installed, since the folder may hold the user's files too. Settings and kept tabs stay.
Section Uninstall
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Deltapad.lnk"
    !insertmacro Dissociate ".ron" "Deltapad.Document"
    !insertmacro Dissociate ".jff" "Deltapad.Jflap"
    !insertmacro TellExplorer
    DeleteRegKey HKCU "${UNINSTALL}"
SectionEnd
